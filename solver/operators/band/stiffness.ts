import { axisOfSide, type Vector, vectorOf } from '../../common/vector.ts';
import { faceArea, type Grid } from '../../geometry/grid.ts';
import type { Group } from './group.ts';

// A group's stiffness along an axis is its open area across that axis for each unit of its volume,
// relative to a whole cell's. Where it is much above 1, the step of a whole cell is unstable.

/** Whether gas can cross a boundary. */
export type IsOpen = (boundary: number) => boolean;

export function faceStiffness({ faces, fraction }: Group): Vector {
  const apertures: [number, number, number] = [0, 0, 0];
  for (const { side, aperture } of faces) apertures[axisOfSide(side)] += aperture;
  return vectorOf((axis) => apertures[axis] / (2 * fraction));
}

export function boundaryStiffness(
  grid: Grid,
  group: Pick<Group, 'fraction' | 'patches'>,
  isOpen: IsOpen,
): Vector {
  const open = group.patches.filter(({ boundary }) => isOpen(boundary));
  return vectorOf((axis) => {
    const area = open.reduce((sum, { areaVector }) => sum + Math.abs(areaVector[axis]), 0);
    return area / faceArea(grid, axis) / (2 * group.fraction);
  });
}
