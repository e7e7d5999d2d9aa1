// The arrows that show which way fluid crosses a boundary, or a wall slides.
import type { Case } from '../../solver/case/schema/case.ts';
import type { Boundary } from '../../solver/case/schema/physics.ts';
import { BOUNDARY_VARIABLES } from '../../solver/case/schema/values.ts';
import { alongSide, axisOfSide, dot, length, scale } from '../../solver/common/vector.ts';
import { SIDE_NAMES, type Vector, vectorOf } from '../../solver/common/vector.ts';
import { compileExpression } from '../../solver/expression/evaluate.ts';
import type { Expression } from '../../solver/expression/syntax.ts';
import type { Slice, WallView } from '../../solver/view/scene.ts';
import type { Lens } from '../viewport/lens.ts';
import { CONDITION_COLOURS, governingPlace } from './condition-colours.ts';
import { normalised } from './frame.ts';
import { facetNormal, sampleEdge, sampleFacets, sampleRim } from './walls.ts';

const ARROWS_ON_WALL = 6;
/** Where a side's arrows stand, as shares of its open length. Its middle is left to its name. */
const SIDE_SHARES = [0.15, 0.35, 0.65, 0.85];
const FACE_SHARES = [0.25, 0.75];

interface Station {
  readonly at: Vector;
  /** Of unit length, out of the fluid. */
  readonly normal: Vector;
}

/** What the view shows of the case. */
interface Drawn {
  readonly lens: Lens;
  readonly walls: readonly WallView[];
  readonly slice?: Slice;
}

export interface FlowArrow {
  readonly at: Vector;
  readonly direction: Vector;
  /** Whether it ends at its point, so that it lies outside the fluid as others do. */
  readonly isInward: boolean;
  readonly colour?: string;
}

const valueOf = (expression: Expression, values: readonly number[]): number =>
  compileExpression(expression, BOUNDARY_VARIABLES)(values);

const isOpening = ({ type }: Boundary): boolean => type === 'outflow' || type === 'reservoir';

/** Whether fluid is expected to enter where only a pressure is given, by the pressures at mid-run. */
function isSupply(
  { boundaries, time, physics }: Case,
  boundary: Boundary,
  station: Station,
): boolean {
  const values = [...station.at, (time?.end ?? 0) / 2, ...station.normal];
  const pressureAt = (opening: Boundary): number =>
    'pressure' in opening && opening.pressure ? valueOf(opening.pressure, values) : 0;
  const all = Object.values(boundaries);
  const pressures = all.filter(isOpening).map(pressureAt);
  const hasInflow = all.some(({ type }) => type === 'inflow');
  const isAboveOthers = pressureAt(boundary) > Math.min(...pressures);
  if (boundary.type === 'outflow')
    return isAboveOthers && !hasInflow && physics?.model === 'incompressible';
  return isAboveOthers || (!hasInflow && new Set(pressures).size === 1);
}

function directionOf(setup: Case, boundary: Boundary, station: Station): Vector | undefined {
  const { at, normal } = station;
  const given = 'velocity' in boundary ? (boundary.velocity ?? []) : [];
  const velocity = vectorOf((axis) =>
    given[axis] ? valueOf(given[axis], [...at, 0, ...normal]) : 0,
  );
  if (length(velocity) > 0) return normalised(velocity);
  if (isOpening(boundary)) return scale(normal, isSupply(setup, boundary, station) ? -1 : 1);
  return boundary.type === 'inflow' ? scale(normal, -1) : undefined;
}

function faceStations({ min, max }: Case['domain'], side: number): Vector[] {
  const pairs = FACE_SHARES.flatMap((first) => FACE_SHARES.map((second) => [first, second]));
  return pairs.map((pair) => {
    const share = (axis: number): number => [side & 1, ...pair][(axis - axisOfSide(side) + 3) % 3];
    return vectorOf((axis) => min[axis] + share(axis) * (max[axis] - min[axis]));
  });
}

/** Points where a side has fluid. The openings of a vessel in 3D are small, so these are their rims. */
function openPoints(setup: Case, side: number, { lens, slice }: Drawn): Vector[] {
  const { walls, extent, dimension } = lens.scene;
  const across = axisOfSide(side);
  const offset = (side & 1) * extent[across];
  if (dimension === 2)
    return slice ? sampleEdge(slice.shape, across, offset, SIDE_SHARES).map(lens.toMetres) : [];
  const rim =
    setup.geometry.fluid.length > 0 ? sampleRim(walls, across, offset, ARROWS_ON_WALL) : [];
  return rim.length > 0 ? rim.map(lens.toMetres) : faceStations(setup.domain, side);
}

const sideStations = (setup: Case, side: number, drawn: Drawn): Station[] =>
  openPoints(setup, side, drawn).map((at) => ({ at, normal: alongSide(side, 1) }));

const wallStations = (wall: WallView, lens: Lens): Station[] =>
  sampleFacets(wall, lens.scene.dimension, ARROWS_ON_WALL).map((facet) => {
    const corners = facet.map((corner) => lens.toMetres(corner));
    return { at: corners[0], normal: normalised(facetNormal(corners)) };
  });

function arrowsOn(setup: Case, names: readonly string[], stations: () => Station[]): FlowArrow[] {
  const boundary = Object.entries(setup.boundaries).find(
    ([place]) => place === governingPlace(setup.boundaries, names),
  )?.[1];
  if (!boundary) return [];
  return stations().flatMap((station) => {
    const direction = directionOf(setup, boundary, station);
    if (!direction) return [];
    const isInward = dot(direction, station.normal) < 0;
    return [{ at: station.at, direction, isInward, colour: CONDITION_COLOURS.get(boundary.type) }];
  });
}

export function flowArrows(setup: Case, sides: readonly string[], drawn: Drawn): FlowArrow[] {
  const { walls, lens } = drawn;
  return [
    ...SIDE_NAMES.flatMap((name, side) =>
      sides.includes(name) ? arrowsOn(setup, [name], () => sideStations(setup, side, drawn)) : [],
    ),
    ...walls.flatMap((wall) => arrowsOn(setup, wall.names, () => wallStations(wall, lens))),
  ];
}
