import { type Vector, vectorOf } from '../../common/vector.ts';
import { faceArea, type Grid } from '../../geometry/grid.ts';
import type { Group } from './group.ts';

/** Whether gas can cross a boundary. */
export type IsOpen = (boundary: number) => boolean;

/**
 * Along each axis, a group's open area on its more open side, for each unit of its volume and
 * relative to a whole cell's. A step drains the group as if its Courant number were this much higher.
 */
export function stiffnessOf(
  grid: Grid,
  { faces, patches, fraction }: Pick<Group, 'faces' | 'patches' | 'fraction'>,
  isOpen: IsOpen,
): Vector {
  const apertures = [0, 0, 0, 0, 0, 0];
  for (const { side, aperture } of faces) apertures[side] += aperture;
  for (const { boundary, areaVector } of patches) {
    if (!isOpen(boundary)) continue;
    areaVector.forEach((area, axis) => {
      apertures[2 * axis + Number(area > 0)] += Math.abs(area) / faceArea(grid, axis);
    });
  }
  return vectorOf((axis) => Math.max(apertures[2 * axis], apertures[2 * axis + 1]) / fraction);
}
