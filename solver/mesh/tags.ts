import { type Box, boxSize, cellAt, cellIndex, forEachCell } from '../common/box.ts';
import type { Vector } from '../common/vector.ts';
import type { Grid } from '../geometry/grid.ts';
import {
  alongAxes,
  coarsenBox,
  domainBox,
  refineBox,
  refineGrid,
  wrapBox,
} from '../geometry/grid-boxes.ts';
import { type Communicator, gatherAll } from '../parallel/communicator.ts';
import { cluster } from './cluster.ts';
import { BLOCK, GHOST_COST } from './layout.ts';

const EFFICIENCY = 0.8;

/** The side of the blocks that a level's boxes are made of, each of whole coarser cells. */
export const blockSide = (ratio: Vector): number => Math.max(BLOCK, ...ratio);

/** The cells of one level that are to be refined, held as the blocks of the next that cover them. */
export class Tags {
  readonly grid: Grid;
  readonly ratio: Vector;
  readonly fineGrid: Grid;
  private readonly block: Vector;
  private readonly lattice: Box;
  private readonly blocks = new Set<number>();

  constructor(grid: Grid, ratio: Vector) {
    this.grid = grid;
    this.ratio = ratio;
    this.fineGrid = refineGrid(grid, ratio);
    this.block = alongAxes(grid, blockSide(ratio));
    this.lattice = coarsenBox(domainBox(this.fineGrid), this.block);
  }

  get blockCells(): number {
    return this.block[0] * this.block[1] * this.block[2];
  }

  /** About how many cells the next level will have. */
  get fineCells(): number {
    return this.blocks.size * this.blockCells;
  }

  /** Tags a box of cells, which may reach over the domain's sides. */
  add(box: Box): void {
    const isInside = box.low.every(
      (low, axis) => low >= 0 && box.high[axis] <= this.grid.cells[axis],
    );
    for (const part of isInside ? [{ box }] : wrapBox(this.grid, box)) {
      const blocks = coarsenBox(refineBox(part.box, this.ratio, this.fineGrid), this.block);
      forEachCell(blocks, (i, j, k) => this.blocks.add(cellIndex(this.lattice, i, j, k)));
    }
  }

  /** Gives every rank the tags of all. */
  merge(communicator: Communicator): void {
    for (const keys of gatherAll(communicator, Float64Array.from(this.blocks))) {
      for (const key of keys) this.blocks.add(key);
    }
  }

  /** Boxes of the next level, of any size, that cover the tags. */
  clustered(): Box[] {
    const { block, fineGrid } = this;
    const costOf = (box: Box): number =>
      boxSize(box)
        .slice(0, fineGrid.dimension)
        .reduce((cost, length) => cost * (length * block[0] + 2 * GHOST_COST), 1);
    const tags = Array.from(this.blocks, (key) => cellAt(this.lattice, key));
    const boxes = cluster(tags, { efficiency: EFFICIENCY, costOf });
    return boxes.map((box) => refineBox(box, block, fineGrid));
  }
}
