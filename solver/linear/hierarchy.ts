import type { Vector } from '../common/vector.ts';
import { sumAll } from '../parallel/communicator.ts';
import { coarsen, type Coarsening } from './coarsen.ts';
import type { Graph } from './graph.ts';
import { replicate } from './replicate.ts';
import { TUNE } from './operator.ts';

/** A graph with no more nodes than this is solved directly. */
const DIRECT_NODES = 48;
/** Below this, messages cost more than doing all the work on every rank. */
const REPLICATED_NODES = 4000;

export const nodesInAll = ({ communicator, count }: Graph): number =>
  sumAll(communicator, [count])[0];

/**
 * Ever coarser graphs, down to one that every rank holds and can solve directly. It depends on
 * geometry alone, so operators with the same grounds can share it. Collective.
 */
export function coarseningsOf(finest: Graph, anisotropy: Vector = [1, 1, 1]): Coarsening[] {
  const coarsenings: Coarsening[] = [];
  for (let graph = finest; ;) {
    const step = coarsen(graph, { anisotropy, movesAllGrids: coarsenings.length < TUNE.simul });
    const nodes = nodesInAll(step.graph);
    const isShared = graph.communicator.size > 1 && nodes <= REPLICATED_NODES;
    coarsenings.push(isShared ? replicate(step) : step);
    graph = coarsenings.at(-1)!.graph;
    if (nodes <= DIRECT_NODES) return coarsenings;
  }
}
