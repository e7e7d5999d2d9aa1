import { type Vector, vectorOf } from '../../common/vector.ts';
import type { Grid } from '../../geometry/grid.ts';
import { curvatureAt } from '../curvature.ts';
import type { Group } from './group.ts';

/** Whether gas can cross a boundary. */
export type IsOpen = (boundary: number) => boolean;

/**
 * Along each axis, a group's open area on its more open side, for each unit of its volume and
 * relative to a whole cell's. A step drains the group as if its Courant number were this much higher.
 */
export function stiffnessOf(
  grid: Grid,
  { cell, links, patches, volume }: Pick<Group, 'cell' | 'links' | 'patches' | 'volume'>,
  isOpen: IsOpen,
): Vector {
  const areas = [0, 0, 0, 0, 0, 0];
  for (const { side, area } of links) areas[side] += area;
  for (const { boundary, areaVector } of patches) {
    if (!isOpen(boundary)) continue;
    areaVector.forEach((area, axis) => (areas[2 * axis + Number(area > 0)] += Math.abs(area)));
  }
  // Round an axis, even a whole cell's outer face is larger than its volume suggests.
  const flare = 1 + 0.5 * grid.spacing[1] * curvatureAt(grid, cell[1]);
  return vectorOf((axis) => {
    const swept = Math.max(areas[2 * axis], areas[2 * axis + 1]) * grid.spacing[axis];
    return swept / (axis === 1 ? flare * volume : volume);
  });
}
