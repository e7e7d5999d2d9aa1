import { length, signOfSide, axisOfSide, type Vector, vectorOf } from '../common/vector.ts';
import type { CutCells } from '../geometry/cut-cells.ts';
import { faceArea, type Grid } from '../geometry/grid.ts';

/**
 * What turns a planar volume or area into that of the full revolution: 2πr at its centroid, by
 * Pappus's theorem, and 1 on other grids. `y` is in cells from the domain's low side.
 */
export const revolution = ({ axisymmetric, origin, spacing }: Grid, y: number): number =>
  axisymmetric ? 2 * Math.PI * (origin[1] + y * spacing[1]) : 1;

/** The sum of ∫ n dA over a volume's walls. */
export function wallAreaVector({ volumes, walls }: CutCells, row: number): Vector {
  return vectorOf((axis) => {
    let sum = 0;
    for (let wall = volumes.firstWall[row]; wall < volumes.firstWall[row + 1]; wall++) {
      sum += walls.areaVector[3 * wall + axis];
    }
    return sum;
  });
}

/** The length of the sum of a volume's outward area vectors, each entry over a whole face's area. */
export function closureError(grid: Grid, cut: CutCells, row: number): number {
  const { volumes, faces } = cut;
  const ofWalls = wallAreaVector(cut, row);
  const sum = ofWalls.map((entry, axis) => entry / faceArea(grid, axis));
  for (let face = volumes.firstFace[row]; face < volumes.firstFace[row + 1]; face++) {
    sum[axisOfSide(faces.side[face])] += signOfSide(faces.side[face]) * faces.aperture[face];
  }
  return length([sum[0], sum[1], sum[2]]);
}
