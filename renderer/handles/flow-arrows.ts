// The arrows that show which way fluid crosses a boundary, or a wall slides.
import type { Case } from '../../solver/case/schema/case.ts';
import type { Boundary } from '../../solver/case/schema/physics.ts';
import { BOUNDARY_VARIABLES } from '../../solver/case/schema/values.ts';
import { alongSide, axisOfSide, dot, length, scale } from '../../solver/common/vector.ts';
import { SIDE_NAMES, type Vector, vectorOf } from '../../solver/common/vector.ts';
import { compileExpression } from '../../solver/expression/evaluate.ts';
import type { WallView } from '../../solver/view/scene.ts';
import type { Lens } from '../viewport/lens.ts';
import { CONDITION_COLOURS, governingPlace } from './condition-colours.ts';
import { normalised } from './frame.ts';
import { facetNormal, sampleFacets, sampleRim } from './walls.ts';

const ARROWS_ON_WALL = 6;
/** Where a side's arrows stand, as shares of its length. Its middle is left to its name. */
const SIDE_SHARES = [0.15, 0.35, 0.65, 0.85];
const FACE_SHARES = [0.25, 0.75];

interface Station {
  readonly at: Vector;
  /** Of unit length, out of the fluid. */
  readonly normal: Vector;
}

export interface FlowArrow {
  readonly at: Vector;
  readonly direction: Vector;
  /** Whether it ends at its point, so that it lies outside the fluid as others do. */
  readonly isInward: boolean;
  readonly colour?: string;
}

function directionOf(boundary: Boundary, { at, normal }: Station): Vector | undefined {
  const given = 'velocity' in boundary ? (boundary.velocity ?? []) : [];
  const values = [...at, 0, ...normal];
  const velocity = vectorOf((axis) =>
    given[axis] ? compileExpression(given[axis], BOUNDARY_VARIABLES)(values) : 0,
  );
  if (length(velocity) > 0) return normalised(velocity);
  if (boundary.type === 'outflow') return normal;
  return ['inflow', 'reservoir'].includes(boundary.type) ? scale(normal, -1) : undefined;
}

function sideStations({ min, max, dimension }: Case['domain'], side: number): Station[] {
  const across = axisOfSide(side);
  const pairs =
    dimension === 2
      ? SIDE_SHARES.map((share) => [share, share])
      : FACE_SHARES.flatMap((first) => FACE_SHARES.map((second) => [first, second]));
  return pairs.map((pair) => {
    const share = (axis: number): number => [side & 1, ...pair][(axis - across + 3) % 3];
    const at = vectorOf((axis) => min[axis] + share(axis) * (max[axis] - min[axis]));
    return { at, normal: alongSide(side, 1) };
  });
}

/** Where the fluid is a vessel in 3D, its openings on a side are small, so arrows stand at their rims. */
function openingStations(setup: Case, side: number, lens: Lens): Station[] {
  const { walls, extent, dimension } = lens.scene;
  const across = axisOfSide(side);
  const isVessel = dimension === 3 && setup.geometry.fluid.length > 0;
  const rim = isVessel ? sampleRim(walls, across, (side & 1) * extent[across], ARROWS_ON_WALL) : [];
  if (rim.length === 0) return sideStations(setup.domain, side);
  return rim.map((corner) => ({ at: lens.toMetres(corner), normal: alongSide(side, 1) }));
}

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
    const direction = directionOf(boundary, station);
    if (!direction) return [];
    const isInward = dot(direction, station.normal) < 0;
    return [{ at: station.at, direction, isInward, colour: CONDITION_COLOURS.get(boundary.type) }];
  });
}

export function flowArrows(
  setup: Case,
  sides: readonly string[],
  walls: readonly WallView[],
  lens: Lens,
) {
  return [
    ...SIDE_NAMES.flatMap((name, side) =>
      sides.includes(name) ? arrowsOn(setup, [name], () => openingStations(setup, side, lens)) : [],
    ),
    ...walls.flatMap((wall) => arrowsOn(setup, wall.names, () => wallStations(wall, lens))),
  ];
}
