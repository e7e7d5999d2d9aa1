import { cellAt, forEachCell } from '../common/box.ts';
import { SIDE_NAMES } from '../common/vector.ts';
import type { Grid } from '../geometry/grid.ts';
import type { Heap, ValueArray } from '../kernel/heap.ts';
import type { Layout } from './layout.ts';

/** 1 / r at `offset` cells from the centre of a row of an axisymmetric grid, and 0 on other grids. */
export const curvatureAt = (grid: Grid, row: number, offset = 0): number =>
  grid.axisymmetric ? 1 / (grid.origin[1] + (row + 0.5 + offset) * grid.spacing[1]) : 0;

export const isOnAxis = ({ axisymmetric, origin }: Grid, boundary: number): boolean =>
  axisymmetric && origin[1] === 0 && SIDE_NAMES[boundary] === 'ymin';

/** `curvatureAt` the centre of each site's cell, ghosts included. It is empty on other grids. */
export function curvaturesOf(heap: Heap, { grid, sites, blocks }: Layout): ValueArray {
  if (!grid.axisymmetric) return heap.values(0);
  const curvatures = heap.values(sites);
  for (const { base, box, ghostBox, cut, volumeSites } of blocks.values()) {
    forEachCell(ghostBox, (_i, row, _k, site) => {
      curvatures.entries[base + site] = curvatureAt(grid, row);
    });
    volumeSites.forEach((site, volume) => {
      curvatures.entries[base + site] = curvatureAt(grid, cellAt(box, cut.volumes.cell[volume])[1]);
    });
  }
  return curvatures;
}
