import { DisjointSets } from '../geometry/coarsen/disjoint-sets.ts';
import type { ValueArray } from '../kernel/heap.ts';
import { sumAll } from '../parallel/communicator.ts';
import { DROPPED } from './multigrid/aggregates.ts';
import type { Coarsening } from './multigrid/coarsen.ts';
import type { Graph } from './graph.ts';

function labelCoarsest({ count, links }: Graph): { labels: Int32Array; count: number } {
  const sets = new DisjointSets(count);
  for (let link = 0; link < links.count; link++) sets.join(links.low[link], links.high[link]);
  const labels = new Int32Array(count);
  let regions = 0;
  for (let node = 0; node < count; node++) {
    labels[node] = sets.find(node) === node ? regions++ : labels[sets.find(node)];
  }
  return { labels, count: regions };
}

/**
 * The connected regions of a graph. Coarsening keeps them apart, so each is a part of the coarsest
 * graph, or a node that was dropped on the way. Methods are collective.
 */
export class Regions {
  /** Each own node's region. */
  readonly labels: Int32Array;
  readonly volumes: Float64Array;
  private readonly graph: Graph;
  private readonly count: number;
  /** The first regions have the same number on every rank. The others lie on this rank alone. */
  private readonly sharedCount: number;

  constructor(graph: Graph, coarsenings: readonly Coarsening[]) {
    let { labels, count } = labelCoarsest(coarsenings.at(-1)!.graph);
    let sharedCount = count;
    for (const [depth, { parents }] of [...coarsenings.entries()].reverse()) {
      const fine = coarsenings[depth - 1]?.graph ?? graph;
      const coarse = labels;
      labels = new Int32Array(fine.count);
      for (let node = 0; node < fine.count; node++) {
        labels[node] = parents[node] === DROPPED ? count++ : coarse[parents[node]];
      }
      if (fine.communicator.size === 1) sharedCount = count;
    }
    this.graph = graph;
    this.labels = labels;
    this.count = count;
    this.sharedCount = sharedCount;
    this.volumes = this.sum(graph.volumes);
  }

  /** Each region's sum of values that belong to the own nodes, or to those listed. */
  sum(values: Float64Array, nodes?: Int32Array): Float64Array {
    const { labels } = this;
    const sums = new Float64Array(this.count);
    if (nodes) nodes.forEach((node, item) => (sums[labels[node]] += values[item]));
    else for (let node = 0; node < labels.length; node++) sums[labels[node]] += values[node];
    return this.overRanks(sums);
  }

  /** The sum over every rank's regions of one value for each. */
  total(values: Float64Array): number {
    const sumOf = (part: Float64Array): number => part.reduce((sum, value) => sum + value, 0);
    const [ofOneRank] = sumAll(this.graph.communicator, [sumOf(values.subarray(this.sharedCount))]);
    return sumOf(values.subarray(0, this.sharedCount)) + ofOneRank;
  }

  /** Spreads the opposite of each chosen region's total evenly over its volume. */
  removeTotals({ entries }: ValueArray, isChosen: Uint8Array): void {
    const { labels } = this;
    const { volumes } = this.graph;
    const means = this.meansOf(this.sum(entries), isChosen);
    for (let node = 0; node < labels.length; node++)
      entries[node] -= volumes[node] * means[labels[node]];
  }

  /** Shifts the values in each chosen region to a mean of zero. */
  removeMeans(values: ValueArray, isChosen: Uint8Array): void {
    const { entries } = values;
    const { labels } = this;
    const { volumes } = this.graph;
    const sums = new Float64Array(this.count);
    for (let node = 0; node < labels.length; node++)
      sums[labels[node]] += volumes[node] * entries[node];
    this.shift(
      values,
      this.meansOf(this.overRanks(sums), isChosen).map((mean) => -mean),
    );
  }

  shift({ entries }: ValueArray, shifts: Float64Array): void {
    const { labels } = this;
    for (let node = 0; node < labels.length; node++) entries[node] += shifts[labels[node]];
  }

  private meansOf(sums: Float64Array, isChosen: Uint8Array): Float64Array {
    return sums.map((sum, region) => (isChosen[region] ? sum / this.volumes[region] : 0));
  }

  /** Adds up what the ranks have found for each region, in place. */
  overRanks(sums: Float64Array): Float64Array {
    sums.set(sumAll(this.graph.communicator, sums.subarray(0, this.sharedCount)));
    return sums;
  }
}
