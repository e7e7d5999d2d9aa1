import { type Box, boxSize, cellCount, withRange } from '../common/box.ts';
import { vectorOf } from '../common/vector.ts';
import { blockSide, type Tags } from '../mesh/tags.ts';
import { type Block, forEachRow, volumeSweeps } from '../operators/layout.ts';
import { perSpace } from '../operators/level-fields.ts';
import type { Space } from '../operators/space.ts';
import { flagAbove } from './indicators.kernel.ts';
import type { Indicator } from './indicators.ts';

/** A byte for each cell of a box. */
interface Mask {
  readonly box: Box;
  readonly entries: Uint8Array;
}

const maskOf = (box: Box): Mask => ({ box, entries: new Uint8Array(cellCount(box)) });

const toolsOf = perSpace(({ engine, layout }) => ({
  loop: engine.loop(flagAbove, undefined),
  flags: engine.heap.values(layout.blockSites),
  count: engine.heap.totals(1),
}));

function addFlags({ entries }: Mask, block: Block, flags: Float64Array): void {
  const { base, volumeSites, cut } = block;
  let cell = 0;
  forEachRow(block, (first, end) => {
    for (let site = first - base; site < end - base; site++) entries[cell++] |= flags[site];
  });
  volumeSites.forEach((site, row) => (entries[cut.volumes.cell[row]] |= flags[site]));
}

/** Widens a mask along one axis, by a reach for each side, and counts that axis in blocks of `side` cells. */
function spread(
  { box, entries }: Mask,
  axis: number,
  reach: readonly number[],
  side: number,
): Mask {
  const size = Int32Array.from(boxSize(box));
  const length = size[axis];
  const stride = size.reduce((all, count, other) => (other < axis ? all * count : all), 1);
  const [from, to] = [-reach[2 * axis], reach[2 * axis + 1]].map((way) => {
    const blocks = new Int32Array(length);
    for (let cell = 0; cell < length; cell++)
      blocks[cell] = Math.floor((box.low[axis] + cell + way) / side);
    return blocks;
  });
  const [first, end] = [from[0], to[length - 1] + 1];
  const result = maskOf(withRange(box, axis, first, end));
  for (let at = 0, start = -first * stride; at < entries.length; start += (end - first) * stride) {
    for (let cell = 0; cell < length; cell++) {
      for (let across = start; across < start + stride; across++) {
        if (entries[at++] === 0) continue;
        // Below a block that an earlier cell has set, all that this one reaches is set too.
        for (let block = to[cell]; block >= from[cell]; block--) {
          if (result.entries[across + block * stride] === 1) break;
          result.entries[across + block * stride] = 1;
        }
      }
    }
  }
  return result;
}

/** Visits each run of set cells along x. */
function forEachRun({ box: { low, high }, entries }: Mask, visit: (run: Box) => void): void {
  for (let k = low[2], cell = 0; k < high[2]; k++) {
    for (let j = low[1]; j < high[1]; j++) {
      for (let i = low[0], start = i; i < high[0]; i++, cell++) {
        if (entries[cell] === 0) start = i + 1;
        else if (i + 1 === high[0] || entries[cell + 1] === 0) {
          visit({ low: [start, j, k], high: [i + 1, j + 1, k + 1] });
        }
      }
    }
  }
}

/** The cells of one rank's share of a level that some rule has picked. */
export class Flags {
  private readonly masks = new Map<Block, Mask>();

  /** Picks the volumes in which the size of an indicator is above a threshold. */
  pick(space: Space, indicator: Indicator, threshold: number): void {
    const { loop, flags, count } = toolsOf(space);
    for (const block of space.layout.blocks.values()) {
      const [values, fractions] = [indicator(block), space.fractions.from(block.base)];
      count.entries[0] = 0;
      for (const sweep of volumeSweeps(block)) {
        loop(sweep, { values, fractions, threshold, flags, count });
      }
      if (count.entries[0] === 0) continue;
      if (!this.masks.has(block)) this.masks.set(block, maskOf(block.box));
      addFlags(this.masks.get(block)!, block, flags.entries);
    }
  }

  /** Tags all that lies within reach of a picked cell. `reach` has a number of cells for each side. */
  addTo(tags: Tags, reach: readonly number[]): void {
    const axes = [0, 1, 2].slice(0, tags.grid.dimension);
    const side = vectorOf((axis) => (axis in axes ? blockSide(tags.ratio) / tags.ratio[axis] : 1));
    for (const mask of this.masks.values()) {
      const blocks = axes.reduce((part, axis) => spread(part, axis, reach, side[axis]), mask);
      forEachRun(blocks, ({ low, high }) =>
        tags.add({
          low: vectorOf((axis) => low[axis] * side[axis]),
          high: vectorOf((axis) => high[axis] * side[axis]),
        }),
      );
    }
  }
}
