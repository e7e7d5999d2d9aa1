import { type Box, cellAt, cellCount } from '../common/box.ts';
import { subtract, type Vector, vectorOf } from '../common/vector.ts';
import type { Cutter } from '../geometry/cutter.ts';
import { type Grid, pointInCell } from '../geometry/grid.ts';
import { volumesIn, type Wall } from '../geometry/volumes.ts';
import type { VolumeId } from './mesh.ts';

/** A point this many cells inside the solid is on the wall, since cut walls are not exact. */
const ON_WALL = 0.1;
const ON_SIDE = 1e-6;

const inCells = ({ origin, spacing }: Grid, point: Vector): Vector =>
  vectorOf((axis) => (point[axis] - origin[axis]) / spacing[axis]);

const nearestCell = ({ cells }: Grid, position: Vector, shift: number): Vector =>
  vectorOf((axis) => Math.max(0, Math.min(cells[axis] - 1, Math.floor(position[axis] + shift))));

export const isInDomain = (grid: Grid, point: Vector): boolean =>
  inCells(grid, point).every((at, axis) => at > -ON_SIDE && at < grid.cells[axis] + ON_SIDE);

/** The mean square of n · v over a wall patch. */
function meanSquareAlongNormal({ normalTensor, area }: Wall, [x, y, z]: Vector): number {
  const [xx, yy, zz, xy, xz, yz] = normalTensor;
  return (xx * x * x + yy * y * y + zz * z * z + 2 * (xy * x * y + xz * x * z + yz * y * z)) / area;
}

/** How far a point is from a patch's plane, in the cell's thickness along the normal. */
function distanceToWall(grid: Grid, cell: Vector, wall: Wall, point: Vector): number {
  const offset = subtract(point, pointInCell(grid, cell, wall.centroid));
  const thickness = grid.spacing.reduce((sum, h, axis) => sum + h * h * wall.normalTensor[axis], 0);
  return Math.sqrt((Math.abs(meanSquareAlongNormal(wall, offset)) * wall.area) / thickness);
}

function volumeAtWall(cutter: Cutter, point: Vector): VolumeId | undefined {
  const { grid } = cutter;
  const position = inCells(grid, point);
  const last = nearestCell(grid, position, ON_WALL);
  const box: Box = {
    low: nearestCell(grid, position, -ON_WALL),
    high: vectorOf((axis) => last[axis] + 1),
  };
  const cut = cutter.cut(box);
  let nearest: VolumeId | undefined;
  let least = ON_WALL;
  for (let index = 0; index < cellCount(box); index++) {
    const cell = cellAt(box, index);
    for (const [piece, { walls }] of volumesIn(cut, index, grid.dimension).entries()) {
      for (const wall of walls) {
        const distance = distanceToWall(grid, cell, wall, point);
        if (distance < least) [nearest, least] = [{ cell, piece }, distance];
      }
    }
  }
  return nearest;
}

/** The control volume that holds a point, or that has the point on its wall. */
export function volumeHolding(cutter: Cutter, point: Vector): VolumeId | undefined {
  if (!isInDomain(cutter.grid, point)) return undefined;
  const cell = nearestCell(cutter.grid, inCells(cutter.grid, point), 0);
  const piece = cutter.pieceAt(cell, point);
  return piece === undefined ? volumeAtWall(cutter, point) : { cell, piece };
}
