import { cellIndex, forEachCell } from '../../common/box.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import {
  type Block,
  forEachRow,
  markRegular,
  sidesOnDomain,
  stepAcross,
  stridesOf,
} from '../layout.ts';
import type { Space } from '../space.ts';
import type { Placement } from './group.ts';

const ALL_SIDES = 0b111111;

/** Marked cells that have unmarked neighbours. */
export interface Outline {
  readonly keys: number[];
  readonly sites: number[];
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
  /** The sites of the ghosts that lie off the level next to a whole cell, and what lies there. */
  readonly ghosts: { readonly sites: readonly number[]; readonly placements: readonly Placement[] };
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
  const row = stridesOf(block)[1] | 0;
  const plane = layout.grid.dimension === 3 ? stridesOf(block)[2] | 0 : 0;
  const outline: Outline = { keys: [], sites: [], sides: [] };
  forEachRow(block, (first, end, j, k) => {
    for (let site = first; site < end; site++) {
      if (entries[site] === 0) continue;
      const alongX = entries[site - 1] + 2 * entries[site + 1];
      const alongY = entries[site - row] + 2 * entries[site + row];
      const alongZ = entries[site - plane] + 2 * entries[site + plane];
      const marked = alongX + 4 * alongY + 16 * alongZ;
      if (marked === ALL_SIDES) continue;
      outline.keys.push(directory.keyOf([block.box.low[0] + site - first, j, k]));
      outline.sites.push(site);
      outline.sides.push(ALL_SIDES - marked);
    }
  });
  return outline;
}

/**
 * Sets `mask` to 1 in the plain cells: the regular, unmerged ones whose neighbours on the level are
 * so too. The dense kernels serve the faces between them, and the band serves all others. Collective.
 */
export function markPlainCells(space: Space, border: Border, mask: ValueArray): BandCells {
  const { directory, groups, ghosts } = space;
  const blocks = [...space.layout.blocks.values()];
  mask.entries.fill(1);
  for (const block of blocks) {
    markRegular(block, mask, 0);
    for (const site of block.volumeSites) mask.entries[block.base + site] = 0;
  }
  for (const key of groups.placements.keys()) mask.entries[directory.siteOf(key)] = 0;
  ghosts.apply(mask);
  const outlines = blocks.map((block) => outlineOf(space, block, mask));
  for (const { sites } of outlines) for (const site of sites) mask.entries[site] = 0;
  ghosts.apply(mask);
  for (const site of border.ghosts.sites) mask.entries[site] = 0;
  const rims = new Map(blocks.map((block) => [block, outlineOf(space, block, mask)]));
  clearBeyondSides(space, mask);
  const isAlone = (key: number): boolean => !groups.placements.has(key);
  const single = blocks.flatMap((block) => directory.cutKeys(block)).filter(isAlone);
  const beside = outlines.flatMap(({ keys }) => keys);
  return { irregular: [...single, ...groups.merged.keys(), ...beside], rims };
}
