import { cellAt, cellIndex, containsCell, forEachCell, growBox } from '../../common/box.ts';
import { type Vector, ZERO } from '../../common/vector.ts';
import { labelAt } from '../../geometry/coarsen/labels.ts';
import { OUTSIDE } from '../../geometry/cut-cells.ts';
import { wrapCell } from '../../geometry/grid.ts';
import {
  boxOfCell,
  coarsenCell,
  domainBox,
  neighbourCell,
  refineBox,
  sideLayer,
} from '../../geometry/grid-boxes.ts';
import { volumesIn } from '../../geometry/volumes.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { deliver } from '../../parallel/messages.ts';
import { mirrorKey, type Placement } from '../band/group.ts';
import type { Border } from '../band/plain-cells.ts';
import { type Block, forEachRow, markRegular, stepsAcross } from '../layout.ts';
import type { Space } from '../space.ts';
import type { HeldBack } from './held-back.ts';

/** What a site is to the search for the edge. A regular cell is 1. */
const KIND = { offLevel: 0, regular: 1, irregular: -1, listed: -2 } as const;

export const NO_BORDER: Border = { tied: new Map(), ghosts: { sites: [], placements: [] } };

/** A coarse volume's placement, as a fine cell in it sees that. */
function refined(ratio: Vector, cell: Vector, { root, centroid }: Placement): Placement {
  const along = (axis: number): number => {
    const within = cell[axis] - ratio[axis] * Math.floor(cell[axis] / ratio[axis]);
    return (centroid[axis] + 0.5) * ratio[axis] - (within + 0.5);
  };
  return { root: mirrorKey(root), shift: ZERO, centroid: [along(0), along(1), along(2)] };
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
  const { owners, ratio } = fine.layout.level;
  const tied = new Map<number, number>();
  for (const held of deliver(fine.communicator, heldBack, ({ fineBox }) => owners[fineBox])) {
    for (const key of childrenOf(fine, coarse, held)) {
      tied.set(key, held.key);
      const placement = refined(ratio, fine.directory.cellOf(key), held.placement);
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

/** A volume off the level. */
interface Outside {
  readonly cell: Vector;
  readonly piece: number;
}

/** What a block's cut volumes lead to. */
function beyondCutCells(space: Space, block: Block, { entries }: ValueArray, tied: Border['tied']) {
  const { directory, layout } = space;
  const { volumes, faces } = block.cut;
  const steps = stepsAcross(block);
  const found: Outside[] = [];
  for (let row = 0; row < volumes.count; row++) {
    const site = block.base + block.volumeSites[row - volumes.piece[row]];
    for (let face = volumes.firstFace[row]; face < volumes.firstFace[row + 1]; face++) {
      const [side, piece] = [faces.side[face], faces.neighbour[face]];
      if (piece === OUTSIDE || entries[site + steps[side]] !== KIND.offLevel) continue;
      const cell = cellAt(block.box, volumes.cell[row]);
      if (tied.has(directory.keyOf(cell, volumes.piece[row]))) continue;
      found.push({ cell: neighbourCell(layout.grid, cell, side)!, piece });
    }
  }
  return found;
}

/** The ghosts off the level that the slopes of a block's cells and of their neighbours need. */
function ghostsOf({ layout: { grid } }: Space, block: Block, { entries }: ValueArray) {
  const steps = stepsAcross(block).slice(0, 2 * grid.dimension);
  const domain = domainBox(grid);
  const found: (Outside & { readonly site: number })[] = [];
  const visit = (first: number, end: number): void => {
    for (let own = first; own < end; own++) {
      for (let side = 0; side < steps.length && entries[own] === KIND.regular; side++) {
        const site = own + steps[side];
        if (entries[site] !== KIND.offLevel) continue;
        const cell = wrapCell(grid, cellAt(block.ghostBox, site - block.base));
        if (!containsCell(domain, cell)) continue;
        entries[site] = KIND.listed;
        found.push({ cell, piece: 0, site });
      }
    }
  };
  for (const box of [block.box, growBox(block.box, 1, grid.dimension)]) {
    for (const side of steps.keys()) forEachRow(block, visit, sideLayer(box, side));
  }
  return found;
}

/** Tells a level's groups what lies in some volumes off it, and returns that. Collective. */
function placeOutside(fine: Space, coarse: Space, outside: readonly Outside[]): Placement[] {
  const { ratio } = fine.layout.level;
  const parents = outside.map(({ cell }) => coarse.directory.keyOf(coarsenCell(cell, ratio)));
  const ofParents = coarse.groups.placementsOf(parents);
  return outside.map(({ cell, piece }, row) => {
    const placement = refined(ratio, cell, ofParents[row]);
    fine.groups.placeOnCoarser(fine.directory.keyOf(cell, piece), placement);
    return placement;
  });
}

/** Finds where a level meets the coarser one, and tells its groups what lies there. Collective. */
export function findBorder(fine: Space, coarse: Space, heldBack: readonly HeldBack[]): Border {
  const blocks = [...fine.layout.blocks.values()];
  const tied = tie(fine, coarse, heldBack);
  const kinds = kindsOf(fine, tied);
  placeOutside(
    fine,
    coarse,
    blocks.flatMap((block) => beyondCutCells(fine, block, kinds, tied)),
  );
  const ghosts = blocks.flatMap((block) => ghostsOf(fine, block, kinds));
  const placements = placeOutside(fine, coarse, ghosts);
  return { tied, ghosts: { sites: ghosts.map(({ site }) => site), placements } };
}
