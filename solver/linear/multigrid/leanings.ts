import { DROPPED } from './aggregates.ts';
import type { Coarsening } from './coarsen.ts';
import { axisOfDirection, type Graph, isLowEnd, linkOfEnd, nodeBeyond } from '../graph.ts';
import { IntegerList, NumberList } from '../../common/number-lists.ts';
import { fallShare } from './medium.ts';

const NEGLIGIBLE = 1e-6;

/** Linear interpolation: each of these fine nodes goes a share of the way to another coarse node. */
export interface Leanings {
  readonly nodes: Int32Array;
  readonly towards: Int32Array;
  readonly shares: Float64Array;
}

export const NO_LEANINGS: Leanings = {
  nodes: new Int32Array(),
  towards: new Int32Array(),
  shares: new Float64Array(),
};

/** How many of a node's links lie on the same side as one of them. */
function linksAlongside({ adjacency, links }: Graph, node: number, end: number): number {
  let count = 0;
  for (let entry = adjacency.starts[node]; entry < adjacency.starts[node + 1]; entry++) {
    const other = adjacency.ends[entry];
    const isParallel = links.direction[linkOfEnd(other)] === links.direction[linkOfEnd(end)];
    if (isParallel && isLowEnd(other) === isLowEnd(end)) count++;
  }
  return count;
}

export function leaningsOf(
  fine: Graph,
  { graph, medium, halvings, parents, linkParents }: Coarsening,
): Leanings {
  const { adjacency, links, centroids } = fine;
  const [nodes, towards, shares] = [new IntegerList(), new IntegerList(), new NumberList()];
  for (let node = 0; node < fine.count; node++) {
    for (let entry = adjacency.starts[node]; entry < adjacency.starts[node + 1]; entry++) {
      const end = adjacency.ends[entry];
      const link = linkParents[linkOfEnd(end)];
      if (link === DROPPED) continue;
      const axis = axisOfDirection(links.direction[linkOfEnd(end)]);
      // In flat cells, a lean along another axis would tear apart nodes that are tied far more tightly.
      if (!halvings[fine.gridOf[node]][axis]) continue;
      const shift = centroids[3 * node + axis] - graph.centroids[3 * parents[node] + axis];
      const share =
        ((isLowEnd(end) ? shift : -shift) * fallShare(medium, link, parents[node])) /
        graph.links.distance[link];
      if (share < NEGLIGIBLE) continue;
      nodes.push(node);
      towards.push(parents[nodeBeyond(links, end)]);
      shares.push(Math.min(0.5, share) / linksAlongside(fine, node, end));
    }
  }
  return { nodes: nodes.toArray(), towards: towards.toArray(), shares: shares.toArray() };
}
