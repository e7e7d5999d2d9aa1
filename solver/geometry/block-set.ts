import { type Box, cellAt, cellCount, cellIndex, forEachCell } from '../common/box.ts';
import type { Vector } from '../common/vector.ts';
import type { Grid } from './grid.ts';
import { alongAxes, coarsenBox, coarsenCell, domainBox, refineBox, wrapBox } from './grid-boxes.ts';

/** Some of a grid's cells, in cubic blocks. It is sparse, so the grid may be of any size. */
export class BlockSet {
  readonly grid: Grid;
  readonly blockSize: Vector;
  /** The `cellIndex` of each block among all the grid's blocks. */
  readonly keys = new Set<number>();
  private readonly lattice: Box;

  constructor(grid: Grid, side: number) {
    this.grid = grid;
    this.blockSize = alongAxes(grid, side);
    this.lattice = coarsenBox(domainBox(grid), this.blockSize);
  }

  /** Adds the blocks that a box of cells reaches into. The box may cross the domain's sides. */
  add(box: Box): void {
    const isInside = box.low.every(
      (low, axis) => low >= 0 && box.high[axis] <= this.grid.cells[axis],
    );
    for (const part of isInside ? [{ box }] : wrapBox(this.grid, box)) {
      forEachCell(coarsenBox(part.box, this.blockSize), (i, j, k) => {
        this.keys.add(cellIndex(this.lattice, i, j, k));
      });
    }
  }

  has(cell: Vector): boolean {
    return this.keys.has(cellIndex(this.lattice, ...coarsenCell(cell, this.blockSize)));
  }

  /** The share of the blocks that a box reaches into that are in the set. */
  shareOf(box: Box): number {
    const blocks = coarsenBox(box, this.blockSize);
    let count = 0;
    forEachCell(blocks, (i, j, k) => {
      if (this.keys.has(cellIndex(this.lattice, i, j, k))) count++;
    });
    return count / cellCount(blocks);
  }

  /** The position of a block, counted in blocks. */
  blockAt(key: number): Vector {
    return cellAt(this.lattice, key);
  }

  cellsOf(blocks: Box): Box {
    return refineBox(blocks, this.blockSize, this.grid);
  }
}
