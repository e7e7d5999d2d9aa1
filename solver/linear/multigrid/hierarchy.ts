import type { Vector } from '../../common/vector.ts';
import { sumAll } from '../../parallel/communicator.ts';
import { coarsen, type Coarsening } from './coarsen.ts';
import type { Graph } from '../graph.ts';
import type { Medium } from './medium.ts';
import { replicate } from './replicate.ts';

/** A graph with no more nodes than this is solved directly. */
const DIRECT_NODES = 48;
/** Below this, messages cost more than doing all the work on every rank. */
const REPLICATED_NODES = 4000;

export const nodesInAll = ({ communicator, count }: Graph): number =>
  sumAll(communicator, [count])[0];

/**
 * Ever coarser graphs, down to one that every rank holds and can solve directly. Operators
 * whose coefficients vary little can share those of a uniform medium. Collective.
 */
export function coarseningsOf(
  finest: Graph,
  finestMedium: Medium,
  anisotropy: Vector = [1, 1, 1],
): Coarsening[] {
  const coarsenings: Coarsening[] = [];
  let { graph, medium } = { graph: finest, medium: finestMedium };
  for (let nodes = nodesInAll(finest); coarsenings.length === 0 || nodes > DIRECT_NODES;) {
    const step = coarsen(graph, medium, { anisotropy, movesAllGrids: coarsenings.length === 0 });
    nodes = nodesInAll(step.graph);
    const isShared = graph.communicator.size > 1 && nodes <= REPLICATED_NODES;
    coarsenings.push(isShared ? replicate(step) : step);
    ({ graph, medium } = coarsenings.at(-1)!);
  }
  return coarsenings;
}
