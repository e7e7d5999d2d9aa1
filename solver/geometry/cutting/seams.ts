import { caseError } from '../../case/source.ts';
import {
  add,
  AXIS_NAMES,
  axisOfSide,
  formatPoint,
  subtract,
  type Vector,
} from '../../common/vector.ts';
import type { Fluid } from '../fluid.ts';
import { pointInCell } from '../grid.ts';
import { SIDE_NORMALS, type Window } from './block.ts';
import { leafAt, primitiveAt } from './naming.ts';
import type { Cube } from './octree.ts';
import { measure, type Polygon } from './polygon.ts';

/** A cell's face, with the fluid that meets solid across it. */
export interface BlockedFace {
  readonly position: Vector;
  readonly side: number;
  readonly blocked: readonly Window[];
  readonly cube: Cube;
  readonly nextCube: Cube;
}

/** The share of a face by which the two sides may differ, as those of a rounded file do. */
const ALLOWED_MISMATCH = 1e-3;

/** Refuses a seam where fluid meets solid, unless a shape has a wall in the seam itself. */
export function checkSeam(
  { position, side, blocked, cube, nextCube }: BlockedFace,
  fluid: Fluid,
): void {
  const { grid } = cube.tree;
  const axis = axisOfSide(side);
  const normal = SIDE_NORMALS[side];
  const isWall = (polygon: Polygon): boolean => {
    const { centroid } = measure(polygon, normal);
    const across = polygon.map((entry, at) => entry - normal[at % 3]);
    return Boolean(
      primitiveAt(leafAt(cube, centroid), polygon, normal) ??
      primitiveAt(leafAt(nextCube, subtract(centroid, normal)), across, normal),
    );
  };
  const strays = blocked
    .filter(({ polygon }) => !isWall(polygon))
    .map(({ polygon }) => measure(polygon, normal));
  if (strays.reduce((sum, { area }) => sum + area, 0) <= ALLOWED_MISMATCH) return;
  const { centroid } = strays.reduce((a, b) => (b.area > a.area ? b : a));
  const period = normal.map((sign) => -sign * grid.cells[axis]);
  const [wet, dry] = [centroid, add(centroid, [period[0], period[1], period[2]])].map((offset) =>
    formatPoint(pointInCell(grid, position, offset), grid.dimension),
  );
  throw caseError(
    fluid.source,
    ['domain', 'periodic'],
    `the geometry does not match across the periodic seam in ${AXIS_NAMES[axis]}: ` +
      `there is fluid at ${wet} but solid at ${dry}. Make the shapes repeat with the domain.`,
  );
}
