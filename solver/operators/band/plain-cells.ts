import { cellIndex, forEachCell } from '../../common/box.ts';
import { REGULAR } from '../../geometry/cut-cells.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { type Block, sidesOnDomain, stepAcross, stridesOf } from '../layout.ts';
import type { Space } from '../space.ts';
import { ALL_SIDES } from './read-group.ts';

/** Marked cells that have unmarked neighbours. */
export interface Outline {
  readonly keys: number[];
  /** For each, a bit for every side that has one. */
  readonly sides: number[];
}

/** The keys of the volumes that the band's own nodes stand for. */
export interface BandCells {
  /** The roots of the groups that are not plain cells. */
  readonly irregular: readonly number[];
  /** Plain cells next to one that is not, or to the coarser level. */
  readonly rims: ReadonlyMap<Block, Outline>;
}

/** Where a level meets the coarser one. */
export interface Border {
  /** The keys of this rank's volumes that only carry a coarse volume's state, and of that volume. */
  readonly tied: ReadonlyMap<number, number>;
  /** The sites of the ghosts that lie off the level next to a whole cell, and their cells' keys. */
  readonly ghosts: ReadonlyMap<number, number>;
}

/** Sets each of a block's own cells to 1 if it is regular, and otherwise to `other`. */
export function markRegular({ box, ghostBox, base, cut }: Block, mask: ValueArray, other: number) {
  const { kinds } = cut;
  const { entries } = mask;
  const width = box.high[0] - box.low[0];
  let index = 0;
  for (let k = box.low[2]; k < box.high[2]; k++) {
    for (let j = box.low[1]; j < box.high[1]; j++, index += width) {
      const first = base + cellIndex(ghostBox, box.low[0], j, k);
      entries.fill(kinds === REGULAR ? 1 : other, first, first + width);
      if (typeof kinds === 'number') continue;
      for (let i = 0; i < width; i++) if (kinds[index + i] === REGULAR) entries[first + i] = 1;
    }
  }
}

function clearBeyondSides({ layout }: Space, mask: ValueArray): void {
  for (const block of layout.blocks.values()) {
    for (const { side, cells } of sidesOnDomain(layout.grid, block.box)) {
      const base = block.base + stepAcross(block, side);
      forEachCell(
        cells,
        (i, j, k) => (mask.entries[base + cellIndex(block.ghostBox, i, j, k)] = 0),
      );
    }
  }
}

function outlineOf({ layout, directory }: Space, block: Block, { entries }: ValueArray): Outline {
  const { box, ghostBox, base } = block;
  const [, row, plane] = stridesOf(block);
  const depth = layout.grid.dimension === 3 ? plane : 0;
  const outline: Outline = { keys: [], sides: [] };
  const pair = (site: number, step: number): number =>
    entries[site - step] + 2 * entries[site + step];
  for (let k = box.low[2]; k < box.high[2]; k++) {
    for (let j = box.low[1]; j < box.high[1]; j++) {
      let site = base + cellIndex(ghostBox, box.low[0], j, k);
      for (let i = box.low[0]; i < box.high[0]; i++, site++) {
        if (entries[site] === 0) continue;
        const marked = pair(site, 1) + 4 * pair(site, row) + 16 * pair(site, depth);
        if (marked === ALL_SIDES) continue;
        outline.keys.push(directory.keyOf([i, j, k]));
        outline.sides.push(ALL_SIDES - marked);
      }
    }
  }
  return outline;
}

/**
 * Sets `mask` to 1 in the plain cells: the regular, unmerged ones whose neighbours on the level are
 * so too. The dense kernels serve the faces between them, and the band serves all others. Collective.
 */
export function markPlainCells(space: Space, border: Border, mask: ValueArray): BandCells {
  const { directory, groups, ghosts } = space;
  const blocks = [...space.layout.blocks.values()];
  const unmark = (keys: Iterable<number>): void => {
    for (const key of keys) mask.entries[directory.siteOf(key)] = 0;
  };
  mask.entries.fill(1);
  for (const block of blocks) {
    markRegular(block, mask, 0);
    for (const site of block.volumeSites) mask.entries[block.base + site] = 0;
  }
  unmark(groups.placements.keys());
  ghosts.apply(mask);
  const beside = blocks.flatMap((block) => outlineOf(space, block, mask).keys);
  unmark(beside);
  ghosts.apply(mask);
  for (const site of border.ghosts.keys()) mask.entries[site] = 0;
  const rims = new Map(blocks.map((block) => [block, outlineOf(space, block, mask)]));
  clearBeyondSides(space, mask);
  const isAlone = (key: number): boolean => !groups.placements.has(key);
  const single = blocks.flatMap((block) => directory.cutKeys(block)).filter(isAlone);
  return { irregular: [...single, ...groups.merged.keys(), ...beside], rims };
}
