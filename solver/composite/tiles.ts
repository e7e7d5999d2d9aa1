import {
  type Box,
  cellCount,
  cellIndex,
  forEachCell,
  growBox,
  intersectBoxes,
} from '../common/box.ts';
import { COVERED, type CutCells, kindAt } from '../geometry/cut-cells.ts';
import { coarsenBox, refineBox, wrapBox } from '../geometry/grid-boxes.ts';
import { firstVolumeOf } from '../geometry/volumes.ts';
import { BoxIndex } from '../mesh/box-index.ts';
import type { Level } from '../mesh/mesh.ts';
import type { Communicator } from '../parallel/communicator.ts';
import { ask } from '../parallel/messages.ts';

/** Stencils reach at most this many cells from a rank's own boxes. */
export const REACH = 4;
/** A node's owner knows the nodes of its own level and the next whose centres are within this many cells, of the coarser. */
export const SIGHT = REACH + 0.5;
const MOST_BOXES = 2 ** 26;

/** In place of a node: solid, under a finer level, or too far away to matter. */
export const NO_NODE = -1;

/** The levels from `first` to `last`. The one below them, if any, only lends its values. */
export interface LevelRange {
  readonly first: number;
  readonly last: number;
}

/** One box that a rank owns or borders. */
export interface Tile {
  readonly level: number;
  readonly index: number;
  readonly owner: number;
  readonly cut: CutCells;
  /** By slot: each cell's first piece, and after all cells, a further piece by its row. */
  readonly nodes: Int32Array;
}

export const slotOf = (cut: CutCells, cell: number, piece: number): number =>
  piece === 0 ? cell : cellCount(cut.box) + firstVolumeOf(cut, cell) + piece;

export const tileKey = (level: number, index: number): number => level * MOST_BOXES + index;

/** The cells of each level that lie near this rank's boxes. */
function nearbyRegions(levels: readonly Level[], { first, last }: LevelRange): Box[][] {
  const regions = levels.map((): Box[] => []);
  for (let level = first; level <= last; level++) {
    const { grid, ratio, cuts } = levels[level];
    // A coarse cell beside a box must be known with all of its fine neighbours.
    const reach = Math.max(REACH, Math.max(...ratio) + 1);
    for (const { box } of cuts.values()) {
      const grown = wrapBox(grid, growBox(box, reach, grid.dimension)).map((part) => part.box);
      regions[level].push(...grown);
      if (level < last) {
        const finer = levels[level + 1];
        regions[level + 1].push(...grown.map((part) => refineBox(part, finer.ratio, finer.grid)));
      }
      if (level === 0) continue;
      const coarse = growBox(coarsenBox(box, ratio), REACH, grid.dimension);
      regions[level - 1].push(...wrapBox(levels[level - 1].grid, coarse).map((part) => part.box));
    }
  }
  return regions;
}

function mark({ cut, nodes }: Tile, region: Box, value: number): void {
  const { box } = cut;
  const part = intersectBoxes(box, region);
  if (!part) return;
  const length = part.high[0] - part.low[0];
  const rows: Box = { low: part.low, high: [part.low[0] + 1, part.high[1], part.high[2]] };
  forEachCell(rows, (i, j, k) => {
    const start = cellIndex(box, i, j, k);
    nodes.fill(value, start, start + length);
  });
}

function clearSolid({ cut, nodes }: Tile): void {
  if (typeof cut.kinds === 'number') return;
  for (let cell = 0; cell < cut.kinds.length; cell++) {
    if (kindAt(cut, cell) === COVERED) nodes[cell] = NO_NODE;
  }
}

/** The boxes of some levels that a rank needs, and which of their volumes are to be nodes. */
export class Tiles {
  readonly all: Tile[] = [];
  private readonly byKey = new Map<number, Tile>();
  private readonly indices: readonly BoxIndex[];
  private readonly latest: (Tile | undefined)[] = [];

  /** Collective. It leaves 0 in the cells that are to be numbered. */
  constructor(levels: readonly Level[], range: LevelRange, communicator: Communicator) {
    this.indices = levels.map(({ boxes }) => new BoxIndex(boxes));
    const isWhole = (level: number, index: number): boolean =>
      level >= range.first && levels[level].cuts.has(index);
    const nearby = communicator.size > 1 || range.first > 0 ? nearbyRegions(levels, range) : [];
    const parts = nearby.flatMap((regions, level) =>
      regions.flatMap((region) =>
        this.indices[level]
          .overlapping(region)
          .filter((index) => !isWhole(level, index))
          .map((index) => ({ key: tileKey(level, index), region })),
      ),
    );
    const levelOf = (key: number): Level => levels[Math.floor(key / MOST_BOXES)];
    const ownerOf = (key: number): number => levelOf(key).owners[key % MOST_BOXES];
    const cutOf = (key: number): CutCells => levelOf(key).cuts.get(key % MOST_BOXES)!;
    const add = (key: number, cut: CutCells): Tile => this.add(key, ownerOf(key), cut);
    for (let level = range.first; level <= range.last; level++) {
      for (const [index, cut] of levels[level].cuts)
        mark(add(tileKey(level, index), cut), cut.box, 0);
    }
    const keys = parts.map(({ key }) => key);
    for (const [key, cut] of ask(communicator, keys, ownerOf, cutOf)) add(key, cut);
    for (const { key, region } of parts) mark(this.byKey.get(key)!, region, 0);
    for (const tile of this.all) {
      clearSolid(tile);
      if (tile.level < range.last) this.clearCovered(tile, levels[tile.level + 1]);
    }
  }

  named(key: number): Tile {
    return this.byKey.get(key)!;
  }

  holding(level: number, i: number, j: number, k: number): Tile | undefined {
    const latest = this.latest[level];
    if (latest) {
      const { low, high } = latest.cut.box;
      const isInRow = j >= low[1] && j < high[1] && k >= low[2] && k < high[2];
      if (isInRow && i >= low[0] && i < high[0]) return latest;
    }
    const index = this.indices[level].holding([i, j, k]);
    const tile = index === undefined ? undefined : this.byKey.get(tileKey(level, index));
    if (tile) this.latest[level] = tile;
    return tile;
  }

  private add(key: number, owner: number, cut: CutCells): Tile {
    const nodes = new Int32Array(cellCount(cut.box) + cut.volumes.count).fill(NO_NODE);
    const tile = {
      level: Math.floor(key / MOST_BOXES),
      index: key % MOST_BOXES,
      owner,
      cut,
      nodes,
    };
    this.all.push(tile);
    this.byKey.set(key, tile);
    return tile;
  }

  private clearCovered(tile: Tile, { boxes, ratio, grid }: Level): void {
    for (const index of this.indices[tile.level + 1].overlapping(
      refineBox(tile.cut.box, ratio, grid),
    )) {
      mark(tile, coarsenBox(boxes[index], ratio), NO_NODE);
    }
  }
}
