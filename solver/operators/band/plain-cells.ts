import { cellAt, cellIndex, forEachCell } from '../../common/box.ts';
import type { Vector } from '../../common/vector.ts';
import { kindAt, REGULAR } from '../../geometry/cut-cells.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import type { CopyPlan } from '../../parallel/copy-plan.ts';
import { type Block, sidesOnDomain, stepAcross, stridesOf } from '../layout.ts';
import type { Groups } from './groups.ts';

/** The cells of one block that the band needs to know of. */
export interface BandCells {
  /** Regular cells that are not plain. */
  readonly irregular: Vector[];
  /** Plain cells next to one that is not. */
  readonly rim: Vector[];
}

/** Visits each of a block's cells with its site in the level. */
function forEachSite(block: Block, visit: (site: number, index: number) => void): void {
  forEachCell(block.box, (i, j, k, index) => {
    visit(block.base + cellIndex(block.ghostBox, i, j, k), index);
  });
}

function fillOutside(groups: Groups, mask: ValueArray, value: number): void {
  const { grid, blocks } = groups.directory.layout;
  for (const block of blocks.values()) {
    for (const { side, cells } of sidesOnDomain(grid, block.box)) {
      const step = stepAcross(block, side);
      forEachCell(cells, (i, j, k) => {
        mask.entries[block.base + cellIndex(block.ghostBox, i, j, k) + step] = value;
      });
    }
  }
}

/** The marked cells of a block that have an unmarked neighbour, by their index in its box. */
function edgeOf(block: Block, { entries }: ValueArray, dimension: number): number[] {
  const [, row, plane] = stridesOf(block);
  const depth = dimension === 3 ? plane : 0;
  const edge: number[] = [];
  forEachSite(block, (site, index) => {
    if (entries[site] === 0) return;
    const alongX = entries[site - 1] * entries[site + 1];
    const alongY = entries[site - row] * entries[site + row];
    if (alongX * alongY * entries[site - depth] * entries[site + depth] === 0) edge.push(index);
  });
  return edge;
}

/**
 * Sets `mask` to 1 in the plain cells: the regular, unmerged ones whose neighbours are so too. The
 * dense kernels serve the faces between them, and the band serves all others. Collective.
 */
export function markPlainCells(
  groups: Groups,
  ghosts: CopyPlan,
  mask: ValueArray,
): Map<Block, BandCells> {
  const { directory } = groups;
  const { grid, blocks } = directory.layout;
  const edges = (): Vector[][] => {
    ghosts.apply(mask);
    return Array.from(blocks.values(), (block) =>
      edgeOf(block, mask, grid.dimension).map((index) => cellAt(block.box, index)),
    );
  };
  for (const block of blocks.values()) {
    forEachSite(block, (site, index) => {
      mask.entries[site] = Number(kindAt(block.cut, index) === REGULAR);
    });
  }
  for (const key of groups.placements.keys()) mask.entries[directory.siteOf(key)] = 0;
  fillOutside(groups, mask, 1);
  const irregular = edges();
  for (const cell of irregular.flat()) mask.entries[directory.siteOf(directory.keyOf(cell))] = 0;
  const rim = edges();
  fillOutside(groups, mask, 0);
  return new Map(
    Array.from(blocks.values(), (block, row) => [
      block,
      { irregular: irregular[row], rim: rim[row] },
    ]),
  );
}
