// The lengths of a coarser graph's links, which give them the resistance of what they stand for.
import { faceArea } from '../../geometry/grid.ts';
import { axisOfDirection, type Graph, WRAPS } from '../graph.ts';
import type { Halo } from '../halo.ts';
import { DROPPED } from './aggregates.ts';
import { fallShare, type Medium } from './medium.ts';

/** A link keeps at least this share of its distance, so that slivers are not too near. */
const LEAST_DISTANCE = 0.7;
/** A link is a throat if its area is below this share of a node's cross-section. */
const THROAT = 0.5;

/** The coarser graph, as far as it is known before its links. */
export interface Joining {
  readonly parents: Int32Array;
  readonly linkParents: Int32Array;
  readonly medium: Medium;
  readonly nodes: Pick<Graph, 'count' | 'total' | 'grids' | 'gridOf' | 'volumes' | 'centroids'>;
  readonly halo: Halo;
}

/**
 * Gives the mean cross-section of a coarse node or copy along an axis. Beside a finer node, that is
 * only the part which faces it. Collective.
 */
function sectionsOf({ nodes, halo }: Joining) {
  const { count, total, grids } = nodes;
  const [volumes, gridOf] = [new Float64Array(total), new Int32Array(total)];
  volumes.set(nodes.volumes.subarray(0, count));
  gridOf.set(nodes.gridOf.subarray(0, count));
  halo.fillTable(volumes);
  halo.fillTable(gridOf);
  return (node: number, beyond: number, axis: number): number => {
    const [own, other] = [grids[gridOf[node]], grids[gridOf[beyond]]];
    const facing = own === other ? 1 : Math.min(1, faceArea(other, axis) / faceArea(own, axis));
    return (facing * volumes[node]) / own.spacing[axis];
  };
}

function spanOf({ links, centroids, extent }: Graph, link: number): number {
  const axis = axisOfDirection(links.direction[link]);
  const seam = links.direction[link] & WRAPS ? extent[axis] : 0;
  return centroids[3 * links.high[link] + axis] + seam - centroids[3 * links.low[link] + axis];
}

/**
 * A link's distance grows by how far its ends' centroids have moved apart. A stretch through a wider
 * or better conductor than the link counts for that much less, or corrections would overshoot. Collective.
 */
export function coarseDistances(fine: Graph, from: Medium, joining: Joining): Float64Array {
  const { parents, linkParents, medium, nodes } = joining;
  const { links } = fine;
  const distances = new Float64Array(medium.areas.length);
  const sectionOf = sectionsOf(joining);
  const stretchOf = (link: number, node: number, beyond: number): number => {
    const axis = axisOfDirection(links.direction[link]);
    const parent = parents[node];
    const shift = nodes.centroids[3 * parent + axis] - fine.centroids[3 * node + axis];
    const openness = medium.areas[linkParents[link]] / sectionOf(parent, parents[beyond], axis);
    return shift * Math.min(1, openness / THROAT) * fallShare(medium, linkParents[link], parent);
  };
  for (let link = 0; link < links.count; link++) {
    const parent = linkParents[link];
    if (parent === DROPPED) continue;
    const before = from.spans ? from.spans[link] : spanOf(fine, link);
    const low = links.low[link];
    const high = links.high[link];
    const span = before + stretchOf(link, high, low) - stretchOf(link, low, high);
    const share = from.transmissions[link] / medium.transmissions[parent];
    distances[parent] += share * Math.max(span, LEAST_DISTANCE * links.distance[link]);
  }
  // Rounding makes the links of regular cells equal, so that they form runs.
  for (let link = 0; link < distances.length; link++)
    distances[link] = Math.fround(distances[link]);
  return distances;
}
