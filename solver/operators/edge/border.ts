import { cellAt, cellIndex, forEachCell, growBox } from '../../common/box.ts';
import { type Vector, vectorOf, ZERO } from '../../common/vector.ts';
import { labelAt } from '../../geometry/coarsen/labels.ts';
import { OUTSIDE } from '../../geometry/cut-cells.ts';
import { wrapCell } from '../../geometry/grid.ts';
import {
  boxOfCell,
  coarsenCell,
  neighbourCell,
  refineBox,
  sideLayer,
} from '../../geometry/grid-boxes.ts';
import { volumesIn } from '../../geometry/volumes.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { deliver } from '../../parallel/messages.ts';
import { mirrorKey, type Placement } from '../band/group.ts';
import { type Border, markRegular } from '../band/plain-cells.ts';
import { type Block, stepAcross } from '../layout.ts';
import type { Space } from '../space.ts';
import type { HeldBack } from './held-back.ts';

/** What a site is to the search for the edge. A regular cell is 1. */
const KIND = { offLevel: 0, regular: 1, irregular: -1, listed: -2 } as const;

export const NO_BORDER: Border = { tied: new Map(), ghosts: new Map() };

/** A coarse volume's placement, as a fine volume in it sees that. */
function refined({ layout, directory }: Space, key: number, coarse: Placement): Placement {
  const { ratio } = layout.level;
  const cell = directory.cellOf(key);
  const along = (axis: number): number =>
    (coarse.centroid[axis] + 0.5) * ratio[axis] - ((cell[axis] % ratio[axis]) + 0.5);
  return { root: mirrorKey(coarse.root), shift: ZERO, centroid: vectorOf(along) };
}

/** The keys of the fine volumes that make up a coarse one. */
function childrenOf({ layout, directory }: Space, coarse: Space, held: HeldBack): number[] {
  const { level, grid, blocks } = layout;
  const { box, cut } = blocks.get(held.fineBox)!;
  const labels = level.parents.get(held.fineBox)!;
  const parent = coarse.directory.pieceOf(held.key);
  const cells = refineBox(boxOfCell(coarse.directory.cellOf(held.key)), level.ratio, grid);
  const keys: number[] = [];
  forEachCell(cells, (i, j, k) => {
    const index = cellIndex(box, i, j, k);
    for (const piece of volumesIn(cut, index, grid.dimension).keys()) {
      if (labelAt(labels, index, piece) === parent) keys.push(directory.keyOf([i, j, k], piece));
    }
  });
  return keys;
}

function tie(fine: Space, coarse: Space, heldBack: readonly HeldBack[]): Border['tied'] {
  const { owners } = fine.layout.level;
  const tied = new Map<number, number>();
  for (const held of deliver(fine.communicator, heldBack, ({ fineBox }) => owners[fineBox])) {
    for (const key of childrenOf(fine, coarse, held)) {
      tied.set(key, held.key);
      const placement = refined(fine, key, held.placement);
      fine.groups.placements.set(key, { root: key, shift: ZERO, centroid: placement.centroid });
      if (!held.isTied) fine.groups.placeOnCoarser(key, placement);
    }
  }
  return tied;
}

/** Collective. */
function kindsOf(space: Space, tied: Border['tied']): ValueArray {
  const kinds = space.engine.heap.values(space.layout.sites);
  for (const block of space.layout.blocks.values()) markRegular(block, kinds, KIND.irregular);
  for (const key of tied.keys()) kinds.entries[space.directory.siteOf(key)] = KIND.irregular;
  space.ghosts.apply(kinds);
  return kinds;
}

/** The keys of the volumes off the level that a block's cut volumes lead to. */
function beyondCutCells(space: Space, block: Block, { entries }: ValueArray, tied: Border['tied']) {
  const { directory, layout } = space;
  const { volumes, faces } = block.cut;
  const keys: number[] = [];
  for (let row = 0; row < volumes.count; row++) {
    const cell = cellAt(block.box, volumes.cell[row]);
    const site = block.base + cellIndex(block.ghostBox, cell[0], cell[1], cell[2]);
    for (let face = volumes.firstFace[row]; face < volumes.firstFace[row + 1]; face++) {
      const [side, piece] = [faces.side[face], faces.neighbour[face]];
      if (piece === OUTSIDE || entries[site + stepAcross(block, side)] !== KIND.offLevel) continue;
      if (tied.has(directory.keyOf(cell, volumes.piece[row]))) continue;
      keys.push(directory.keyOf(neighbourCell(layout.grid, cell, side)!, piece));
    }
  }
  return keys;
}

/** Lists the ghosts off the level that the slopes of a block's cells and of their neighbours need. */
function listGhosts(
  space: Space,
  block: Block,
  { entries }: ValueArray,
  ghosts: Map<number, number>,
) {
  const { grid } = space.layout;
  const steps = Array.from({ length: 2 * grid.dimension }, (_, side) => stepAcross(block, side));
  const visit = (i: number, j: number, k: number): void => {
    const site = block.base + cellIndex(block.ghostBox, i, j, k);
    if (entries[site] !== KIND.regular) return;
    for (let side = 0; side < steps.length; side++) {
      if (entries[site + steps[side]] !== KIND.offLevel) continue;
      const beyond = neighbourCell(grid, wrapCell(grid, [i, j, k]), side);
      if (!beyond) continue;
      entries[site + steps[side]] = KIND.listed;
      ghosts.set(site + steps[side], space.directory.keyOf(beyond));
    }
  };
  for (const box of [block.box, growBox(block.box, 1, grid.dimension)]) {
    for (const side of steps.keys()) forEachCell(sideLayer(box, side), visit);
  }
}

/** Finds where a level meets the coarser one, and tells its groups what lies there. Collective. */
export function findBorder(fine: Space, coarse: Space, heldBack: readonly HeldBack[]): Border {
  const { layout, directory, groups } = fine;
  const blocks = [...layout.blocks.values()];
  const tied = tie(fine, coarse, heldBack);
  const kinds = kindsOf(fine, tied);
  const beyondCut = blocks.flatMap((block) => beyondCutCells(fine, block, kinds, tied));
  const ghosts = new Map<number, number>();
  for (const block of blocks) listGhosts(fine, block, kinds, ghosts);
  const outside = [...beyondCut, ...ghosts.values()];
  const parentCell = (key: number): Vector =>
    coarsenCell(directory.cellOf(key), layout.level.ratio);
  const parents = outside.map((key) => coarse.directory.keyOf(parentCell(key)));
  const placements = coarse.groups.ask(parents, coarse.groups.placementOf);
  outside.forEach((key, row) => {
    groups.placeOnCoarser(key, refined(fine, key, placements.get(parents[row])!));
  });
  return { tied, ghosts };
}
