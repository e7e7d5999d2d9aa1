import { caseError } from '../../case/source.ts';
import {
  add,
  AXIS_NAMES,
  axisOfSide,
  formatPoint,
  scale,
  type Vector,
} from '../../common/vector.ts';
import type { Fluid } from '../fluid.ts';
import { pointInCell } from '../grid.ts';
import { SIDE_NORMALS, type Window } from './block.ts';
import { type Beyond, hasWallAt } from './naming.ts';
import type { Cube } from './octree/octree.ts';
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
const ALLOWED_MISMATCH = 8e-5;

/** Refuses a seam where fluid meets solid, unless a shape has a wall in the seam itself. */
export function checkSeam(
  { position, side, blocked, cube, nextCube }: BlockedFace,
  fluid: Fluid,
): void {
  const { grid } = cube.tree;
  const axis = axisOfSide(side);
  const normal = SIDE_NORMALS[side];
  const sides: Beyond[] = [
    { cube, shift: [0, 0, 0] },
    { cube: nextCube, shift: normal },
  ];
  const isWall = (polygon: Polygon): boolean =>
    sides.some((owner) => hasWallAt(owner, polygon, normal));
  const strays = blocked
    .filter(({ polygon }) => !isWall(polygon))
    .map(({ polygon }) => measure(polygon, normal));
  if (strays.reduce((sum, { area }) => sum + area, 0) <= ALLOWED_MISMATCH) return;
  const { centroid } = strays.reduce((a, b) => (b.area > a.area ? b : a));
  const period = scale(normal, -grid.cells[axis]);
  const [wet, dry] = [centroid, add(centroid, period)].map((offset) =>
    formatPoint(pointInCell(grid, position, offset), grid.dimension),
  );
  throw caseError(
    fluid.source,
    ['domain', 'periodic'],
    `the geometry does not match across the periodic seam in ${AXIS_NAMES[axis]}: ` +
      `there is fluid at ${wet} but solid at ${dry}. Make the shapes repeat with the domain.`,
  );
}
