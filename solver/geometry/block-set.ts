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
    const { low, high } = box;
    const { cells } = this.grid;
    let isInside = true;
    for (let axis = 0; axis < 3; axis++) isInside &&= low[axis] >= 0 && high[axis] <= cells[axis];
    if (isInside) this.addBlocks(coarsenBox(box, this.blockSize));
    else for (const part of wrapBox(this.grid, box)) this.add(part.box);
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

  private addBlocks({ low, high }: Box): void {
    for (let k = low[2]; k < high[2]; k++) {
      for (let j = low[1]; j < high[1]; j++) {
        const row = cellIndex(this.lattice, 0, j, k);
        for (let key = row + low[0]; key < row + high[0]; key++) this.keys.add(key);
      }
    }
  }
}
