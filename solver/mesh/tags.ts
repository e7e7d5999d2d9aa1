import { type Box, boxSize } from '../common/box.ts';
import { type Vector, vectorOf } from '../common/vector.ts';
import { BlockSet } from '../geometry/block-set.ts';
import type { Grid } from '../geometry/grid.ts';
import { boxOfCell, refineGrid } from '../geometry/grid-boxes.ts';
import { type Communicator, gatherAll } from '../parallel/communicator.ts';
import { cluster } from './cluster.ts';
import { BLOCK, GHOST_COST } from './layout.ts';

const EFFICIENCY = 0.8;
/** What a box that is soon remade costs besides, in cells. */
const SET_UP_COST = 200;

/** The side of the blocks that a level's boxes are made of, each of whole coarser cells. */
export const blockSide = (ratio: Vector): number => Math.max(BLOCK, ...ratio);

/** The blocks of a level's boxes, which are asked about at every regrid that it outlasts. */
const knownBlocks = new WeakMap<readonly Box[], BlockSet>();

/** The cells of one level that are to be refined, held as the blocks of the next that cover them. */
export class Tags {
  readonly grid: Grid;
  readonly ratio: Vector;
  readonly fineGrid: Grid;
  readonly blockCells: number;
  private readonly blocks: BlockSet;

  constructor(grid: Grid, ratio: Vector) {
    this.grid = grid;
    this.ratio = ratio;
    this.fineGrid = refineGrid(grid, ratio);
    this.blockCells = blockSide(ratio) ** grid.dimension;
    this.blocks = new BlockSet(this.fineGrid, blockSide(ratio));
  }

  /** About how many cells the next level will have. */
  get fineCells(): number {
    return this.blocks.keys.size * this.blockCells;
  }

  /** Tags a box of cells, which may cross the domain's sides. */
  add({ low, high }: Box): void {
    const refined = (corner: Vector): Vector => vectorOf((axis) => corner[axis] * this.ratio[axis]);
    this.blocks.add({ low: refined(low), high: refined(high) });
  }

  /** Gives every rank the tags of all. */
  merge(communicator: Communicator): void {
    if (communicator.size === 1) return;
    for (const keys of gatherAll(communicator, Float64Array.from(this.blocks.keys))) {
      for (const key of keys) this.blocks.keys.add(key);
    }
  }

  include(other: Tags): void {
    for (const key of other.blocks.keys) this.blocks.keys.add(key);
  }

  /** The tagged blocks that some boxes of the next level leave out. */
  *blocksOutside(boxes: readonly Box[]): Generator<Box> {
    const { blocks } = this;
    const inside = this.blocksOf(boxes);
    for (const key of blocks.keys) {
      if (!inside.keys.has(key)) yield blocks.cellsOf(boxOfCell(blocks.blockAt(key)));
    }
  }

  /** Boxes of the next level, of any size, that cover the tags. */
  clustered(isShortLived = false): Box[] {
    const { blocks, grid } = this;
    const costOf = (box: Box): number =>
      boxSize(blocks.cellsOf(box))
        .slice(0, grid.dimension)
        .reduce((cost, length) => cost * (length + 2 * GHOST_COST), 1) +
      (isShortLived ? SET_UP_COST : 0);
    const tags = new Int32Array(3 * blocks.keys.size);
    let next = 0;
    for (const key of blocks.keys) {
      for (const index of blocks.blockAt(key)) tags[next++] = index;
    }
    return cluster(tags, { efficiency: EFFICIENCY, costOf }).map((box) => blocks.cellsOf(box));
  }

  private blocksOf(boxes: readonly Box[]): BlockSet {
    const known = knownBlocks.get(boxes);
    if (known) return known;
    const blocks = new BlockSet(this.fineGrid, blockSide(this.ratio));
    for (const box of boxes) blocks.add(box);
    knownBlocks.set(boxes, blocks);
    return blocks;
  }
}
