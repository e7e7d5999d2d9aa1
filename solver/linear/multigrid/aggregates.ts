import { DisjointSets } from '../../geometry/coarsen/disjoint-sets.ts';
import type { GridStep } from './coarse-grids.ts';
import type { Graph } from '../graph.ts';
import type { Copies, Halo } from '../halo.ts';
import { IntegerList, ranksOf, reordered } from '../../common/number-lists.ts';
import { orderForRuns } from '../ordering.ts';

/** In place of a parent, for a node that has no link and so needs no coarser level. */
export const DROPPED = -1;

/** The nodes of a coarser graph: the connected pieces of each coarse cell, on each rank. */
export interface Aggregates {
  /** For each fine node and copy. */
  readonly parents: Int32Array;
  readonly gridOf: Int32Array;
  readonly cells: Int32Array;
  readonly copies: Copies;
}

function coarseCells({ count, cells, gridOf }: Graph, { shifts }: GridStep): Int32Array {
  const coarse = new Int32Array(3 * count);
  const flat = Int32Array.from(shifts.flat());
  for (let node = 0; node < count; node++) {
    for (let axis = 0; axis < 3; axis++) {
      coarse[3 * node + axis] = cells[3 * node + axis] >> flat[3 * gridOf[node] + axis];
    }
  }
  return coarse;
}

function connect(
  fine: Graph,
  cells: Int32Array,
  step: GridStep,
  isFirm: (link: number) => boolean,
): DisjointSets {
  const { count, links, gridOf } = fine;
  const sets = new DisjointSets(count);
  const targets = Int32Array.from(step.targets);
  for (let link = 0; link < links.count; link++) {
    const a = links.low[link];
    const b = links.high[link];
    if (a >= count || b >= count || cells[3 * a] !== cells[3 * b]) continue;
    const isSameRow =
      cells[3 * a + 1] === cells[3 * b + 1] && cells[3 * a + 2] === cells[3 * b + 2];
    if (isSameRow && targets[gridOf[a]] === targets[gridOf[b]] && isFirm(link)) sets.join(a, b);
  }
  return sets;
}

function hasLinkOut({ adjacency, links }: Graph, node: number): boolean {
  for (let entry = adjacency.starts[node]; entry < adjacency.starts[node + 1]; entry++) {
    const link = adjacency.ends[entry] >> 1;
    if (links.low[link] !== links.high[link]) return true;
  }
  return false;
}

/** Numbers the parents of the copies that links lead to, after this rank's own. Collective. */
function copyParents(fine: Graph, halo: Halo, parents: Int32Array, first: number): Copies {
  const { count, total, copies, communicator } = fine;
  halo.fillTable(parents);
  const keyOf = (node: number): number => copies.ranks[node - count] * 2 ** 31 + parents[node];
  const linked = Array.from({ length: total - count }, (_, copy) => count + copy).filter(
    (node) => communicator.size > 1 && parents[node] !== DROPPED,
  );
  const keys = Float64Array.from(new Set(linked.map(keyOf))).sort();
  const numbers = new Map(Array.from(keys, (key, copy) => [key, first + copy]));
  for (const node of linked) parents[node] = numbers.get(keyOf(node))!;
  return {
    first,
    ranks: Int32Array.from(keys, (key) => key / 2 ** 31),
    originals: Int32Array.from(keys, (key) => key % 2 ** 31),
  };
}

/** `halo` covers the copies that links lead to. Collective. */
export function aggregate(
  fine: Graph,
  halo: Halo,
  step: GridStep,
  isFirm: (link: number) => boolean,
): Aggregates {
  const cells = coarseCells(fine, step);
  const sets = connect(fine, cells, step, isFirm);
  const parents = new Int32Array(fine.total).fill(DROPPED);
  const firstChildren = new IntegerList();
  for (let node = 0; node < fine.count; node++) {
    if (!hasLinkOut(fine, node)) continue;
    const root = sets.find(node);
    if (parents[root] === DROPPED) {
      parents[root] = firstChildren.length;
      firstChildren.push(node);
    }
    parents[node] = parents[root];
  }
  const gridOf = firstChildren.toArray().map((node) => step.targets[fine.gridOf[node]]);
  const ownCells = reordered(cells, firstChildren.toArray(), 3);
  const order = orderForRuns(ownCells, gridOf);
  const numbers = ranksOf(order);
  for (let node = 0; node < fine.count; node++) {
    if (parents[node] !== DROPPED) parents[node] = numbers[parents[node]];
  }
  return {
    parents,
    gridOf: reordered(gridOf, order),
    cells: reordered(ownCells, order, 3),
    copies: copyParents(fine, halo, parents, order.length),
  };
}

/** Sets each coarse entry to the sum of the first `count` fine ones that have it as their parent. */
export function sumByParent(
  parents: Int32Array,
  count: number,
  fine: Float64Array,
  coarse: Float64Array,
): Float64Array {
  coarse.fill(0);
  for (let item = 0; item < count; item++) {
    const parent = parents[item];
    if (parent !== DROPPED) coarse[parent] += fine[item];
  }
  return coarse;
}
