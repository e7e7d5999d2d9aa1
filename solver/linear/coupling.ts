import { cellVolume } from '../geometry/grid.ts';
import { maxAll } from '../parallel/communicator.ts';
import { type Coefficients, type Graph, linkOfEnd } from './graph.ts';

/** Smaller volumes than this share of a cell only follow their neighbours. */
const LEAST_FRACTION = 0.5;

/** The greatest ratio of the conductance of a node's links to its mass. Collective. */
export function greatestCoupling(graph: Graph, { masses, transmissions }: Coefficients): number {
  const { adjacency, links, grids, gridOf, volumes, centroids, count } = graph;
  const wholes = grids.map((grid) => LEAST_FRACTION * cellVolume(grid));
  let greatest = 0;
  for (let node = 0; node < count && greatest < Infinity; node++) {
    const turn = grids[0].axisymmetric ? 2 * Math.PI * centroids[3 * node + 1] : 1;
    if (masses[node] > 0 && volumes[node] < turn * wholes[gridOf[node]]) continue;
    let conductance = 0;
    for (let entry = adjacency.starts[node]; entry < adjacency.starts[node + 1]; entry++) {
      const link = linkOfEnd(adjacency.ends[entry]);
      conductance += transmissions[link] / links.distance[link];
    }
    if (conductance > greatest * masses[node] || masses[node] === 0)
      greatest = masses[node] > 0 ? conductance / masses[node] : Infinity;
  }
  // With no large volume at all, nothing is known.
  return maxAll(graph.communicator, [greatest])[0] || Infinity;
}
