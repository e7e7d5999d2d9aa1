import { cellCount, forEachCell } from '../common/box.ts';
import type { Grid } from '../geometry/grid.ts';
import { cellVolume } from '../geometry/grid.ts';
import type { Copies } from '../linear/halo.ts';
import { IntegerList, ranksOf, reordered } from '../common/number-lists.ts';
import { orderForRuns } from '../linear/ordering.ts';
import { revolution } from '../mesh/measures.ts';
import { type Communicator, exchangeValues, perRank } from '../parallel/communicator.ts';
import { type LevelRange, NO_NODE, type Tile, tileKey, type Tiles } from './tiles.ts';

/** In place of a row of a box's tables, for a regular cell or a whole face. */
export const NO_ROW = -1;

/** The control volumes that a rank knows: its own, then other ranks', then the coarser level's. */
export interface Nodes {
  readonly count: number;
  /** With the copies of other ranks' nodes. */
  readonly unknowns: number;
  /** With those of the level below the range, whose values are given. */
  readonly total: number;
  readonly levels: Int32Array;
  /** Three indices each. */
  readonly cells: Int32Array;
  /** An index into `tiles.all`, and the node's slot and row in that tile. */
  readonly tiles: Int32Array;
  readonly slots: Int32Array;
  readonly rows: Int32Array;
  readonly fractions: Float64Array;
  /** In m³, those of the full revolution if there is one. */
  readonly volumes: Float64Array;
  /** Three coordinates each. */
  readonly centroids: Float64Array;
}

const KINDS = { own: 0, copy: 1, given: 2 };
const MOST_LEVELS = 32;

class NodeLists {
  readonly groups = new IntegerList();
  readonly cells = new IntegerList();
  readonly tiles = new IntegerList();
  readonly slots = new IntegerList();
  readonly rows = new IntegerList();

  addTile({ cut, nodes }: Tile, index: number, group: number): void {
    const { box, volumes } = cut;
    const firstExtra = cellCount(box);
    let row = 0;
    forEachCell(box, (i, j, k, cell) => {
      const isNode = nodes[cell] !== NO_NODE;
      do {
        const isCut = row < volumes.count && volumes.cell[row] === cell;
        if (isNode) {
          this.add(
            index,
            group,
            isCut && volumes.piece[row] > 0 ? firstExtra + row : cell,
            isCut ? row : NO_ROW,
          );
          this.cells.push(i);
          this.cells.push(j);
          this.cells.push(k);
        }
        if (isCut) row++;
      } while (row < volumes.count && volumes.cell[row] === cell);
    });
  }

  private add(tile: number, group: number, slot: number, row: number): void {
    this.tiles.push(tile);
    this.groups.push(group);
    this.slots.push(slot);
    this.rows.push(row);
  }
}

function measure(
  grids: readonly Grid[],
  tiles: Tiles,
  nodes: Pick<Nodes, 'levels' | 'cells' | 'tiles' | 'rows'>,
) {
  const { levels, cells, rows } = nodes;
  const fractions = new Float64Array(rows.length);
  const volumes = new Float64Array(rows.length);
  const centroids = new Float64Array(3 * rows.length);
  for (let node = 0; node < rows.length; node++) {
    const grid = grids[levels[node]];
    const row = rows[node];
    const table = tiles.all[nodes.tiles[node]].cut.volumes;
    fractions[node] = row === NO_ROW ? 1 : table.fraction[row];
    for (let axis = 0; axis < 3; axis++) {
      const inCells =
        cells[3 * node + axis] + 0.5 + (row === NO_ROW ? 0 : table.centroid[3 * row + axis]);
      centroids[3 * node + axis] = grid.origin[axis] + inCells * grid.spacing[axis];
      if (axis === 1)
        volumes[node] = fractions[node] * cellVolume(grid) * revolution(grid, inCells);
    }
  }
  return { fractions, volumes, centroids };
}

/** Numbers the marked volumes of the tiles, and writes the numbers into them. */
export function numberNodes(
  grids: readonly Grid[],
  tiles: Tiles,
  { first }: LevelRange,
  rank: number,
): Nodes {
  const lists = new NodeLists();
  const counts = [0, 0, 0];
  tiles.all.forEach((tile, index) => {
    const ofOwner = tile.owner === rank ? KINDS.own : KINDS.copy;
    const kind = tile.level < first ? KINDS.given : ofOwner;
    const before = lists.rows.length;
    lists.addTile(tile, index, kind * MOST_LEVELS + tile.level);
    counts[kind] += lists.rows.length - before;
  });
  const order = orderForRuns(lists.cells.toArray(), lists.groups.toArray());
  const numbers = ranksOf(order);
  for (let item = 0; item < order.length; item++) {
    tiles.all[lists.tiles.entries[item]].nodes[lists.slots.entries[item]] = numbers[item];
  }
  const levels = reordered(lists.groups.entries, order);
  for (let node = 0; node < levels.length; node++) levels[node] %= MOST_LEVELS;
  const places = {
    levels,
    cells: reordered(lists.cells.entries, order, 3),
    tiles: reordered(lists.tiles.entries, order),
    slots: reordered(lists.slots.entries, order),
    rows: reordered(lists.rows.entries, order),
  };
  return {
    count: counts[KINDS.own],
    unknowns: counts[KINDS.own] + counts[KINDS.copy],
    total: order.length,
    ...places,
    ...measure(grids, tiles, places),
  };
}

/**
 * Asks the owners of a stretch of nodes for the numbers that those volumes have among the `owned`
 * tiles, which may be those of other levels. Collective.
 */
export function findOriginals(
  communicator: Communicator,
  { tiles, nodes }: { tiles: Tiles; nodes: Nodes },
  { first, end, owned }: { first: number; end: number; owned: Tiles },
): Copies {
  const ranks = nodes.tiles.slice(first, end).map((tile) => tiles.all[tile].owner);
  const questions = perRank(communicator, (): number[] => []);
  ranks.forEach((rank, copy) => {
    const { level, index } = tiles.all[nodes.tiles[first + copy]];
    questions[rank].push(tileKey(level, index), nodes.slots[first + copy]);
  });
  const replies = exchangeValues(communicator, questions).map((asked) =>
    Int32Array.from(
      { length: asked.length / 2 },
      (_, item) => owned.named(asked[2 * item]).nodes[asked[2 * item + 1]],
    ),
  );
  const answers = exchangeValues(communicator, replies);
  const next = perRank(communicator, () => 0);
  return { first, ranks, originals: ranks.map((rank) => answers[rank][next[rank]++]) };
}
