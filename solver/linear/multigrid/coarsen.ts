import type { Vector } from '../../common/vector.ts';
import { aggregate, DROPPED } from './aggregates.ts';
import { coarserGrids, type CoarseningOptions } from './coarse-grids.ts';
import { coarseDistances } from './distances.ts';
import { adjacencyOf, type Graph, type Grounds } from '../graph.ts';
import { Halo } from '../halo.ts';
import { IntegerList, reordered } from '../../common/number-lists.ts';
import { coarseMedium, firmLinks, type Medium } from './medium.ts';

/** A coarser graph, and the part of it that each node, link and ground becomes, or `DROPPED`. */
export interface Coarsening {
  readonly graph: Graph;
  readonly medium: Medium;
  /** Whether it leaves out an axis along which there are several cells. */
  readonly isByAxis: boolean;
  /** For each fine grid, 1 along each axis that is halved. */
  readonly halvings: readonly Vector[];
  readonly parents: Int32Array;
  readonly linkParents: Int32Array;
  readonly groundParents: Int32Array;
}

type Nodes = Omit<Graph, 'links' | 'adjacency' | 'grounds'>;

function sumVolumes(fine: Graph, parents: Int32Array, count: number, total: number) {
  const volumes = new Float64Array(count);
  const centroids = new Float64Array(3 * total);
  for (let node = 0; node < fine.count; node++) {
    const parent = parents[node];
    if (parent === DROPPED) continue;
    volumes[parent] += fine.volumes[node];
    const share = fine.volumes[node] / volumes[parent];
    for (let axis = 0; axis < 3; axis++) {
      const entry = 3 * parent + axis;
      centroids[entry] += share * (fine.centroids[3 * node + axis] - centroids[entry]);
    }
  }
  return { volumes, centroids };
}

/** Joins the fine links that run between the same two parents. */
function joinLinks(fine: Graph, parents: Int32Array, total: number) {
  const { links } = fine;
  const linkParents = new Int32Array(links.count).fill(DROPPED);
  const latest = new Int32Array(total).fill(-1);
  const [earlier, examples] = [new IntegerList(), new IntegerList()];
  for (let link = 0; link < links.count; link++) {
    const low = parents[links.low[link]];
    const high = parents[links.high[link]];
    if (low === high || low === DROPPED || high === DROPPED) continue;
    let same = latest[high];
    for (; same >= 0; same = earlier.entries[same]) {
      const example = examples.entries[same];
      const isParallel = links.direction[example] === links.direction[link];
      if (isParallel && parents[links.low[example]] === low) break;
    }
    if (same < 0) {
      same = examples.length;
      examples.push(link);
      earlier.push(latest[high]);
      latest[high] = same;
    }
    linkParents[link] = same;
  }
  return { linkParents, examples: examples.toArray() };
}

/**
 * Joins a parent's grounds along each axis. The value's mean lies at the centroid behind a flat
 * wall, halfway there between two walls, and no further from a small body than it did before.
 */
function coarseGrounds(fine: Graph, parents: Int32Array, nodes: Nodes) {
  const from = fine.grounds;
  const numbers = new Map<number, number>();
  const groundParents = from.node.map((node, ground) => {
    if (parents[node] === DROPPED || from.area[ground] === 0) return DROPPED;
    const key = 3 * parents[node] + from.axis[ground];
    return numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  });
  const count = numbers.size;
  const grounds: Grounds = {
    count,
    node: Int32Array.from(numbers.keys(), (key) => key / 3),
    axis: Uint8Array.from(numbers.keys(), (key) => key % 3),
    area: new Float64Array(count),
    distance: new Float64Array(count),
    reach: new Float64Array(count),
    normal: new Float64Array(3 * count),
  };
  groundParents.forEach((parent, ground) => {
    if (parent === DROPPED) return;
    grounds.area[parent] += from.area[ground];
    const share = from.area[ground] / grounds.area[parent];
    let reach = from.reach[ground];
    for (let axis = 0; axis < 3; axis++) {
      const normal = from.normal[3 * ground + axis];
      const centroid = nodes.centroids[3 * grounds.node[parent] + axis];
      reach += normal * (fine.centroids[3 * from.node[ground] + axis] - centroid);
      grounds.normal[3 * parent + axis] += share * (normal - grounds.normal[3 * parent + axis]);
    }
    grounds.reach[parent] += share * (reach - grounds.reach[parent]);
    grounds.distance[parent] += share * (from.distance[ground] - grounds.distance[parent]);
  });
  grounds.node.forEach((node, ground) => {
    const depth = Math.min(grounds.reach[ground], nodes.volumes[node] / (2 * grounds.area[ground]));
    grounds.distance[ground] = Math.fround(Math.max(grounds.distance[ground], depth));
  });
  return { grounds, groundParents };
}

/** The halo of the copies that a graph's links lead to. Collective. */
function linkedHalo({ communicator, copies, links, count, total }: Graph): Halo {
  const isLinked = new Uint8Array(total - count);
  for (let link = 0; total > count && link < links.count; link++) {
    const outer = Math.max(links.low[link], links.high[link]);
    if (outer >= count && outer < total) isLinked[outer - count] = 1;
  }
  return new Halo(communicator, copies, (node) => isLinked[node - count] === 1);
}

/**
 * Coarsens by connected pieces, so that thin walls and small bodies are on every level. Faces keep
 * their areas, and distances are measured again between the new centroids. Collective.
 */
export function coarsen(fine: Graph, from: Medium, options: CoarseningOptions): Coarsening {
  const { communicator, extent } = fine;
  const step = coarserGrids(fine.grids, options);
  const isOneCell = fine.grids.every((grid) => grid.cells.every((length) => length === 1));
  const isFirm = isOneCell ? () => true : firmLinks(fine, from);
  const { parents, gridOf, cells, copies } = aggregate(fine, linkedHalo(fine), step, isFirm);
  const count = gridOf.length;
  const total = count + copies.ranks.length;
  const sums = sumVolumes(fine, parents, count, total);
  const halo = new Halo(communicator, copies);
  halo.fillTable(sums.centroids, 3);
  const nodes = {
    communicator,
    count,
    total,
    copies,
    grids: step.grids,
    extent,
    gridOf,
    cells,
    ...sums,
  };
  const { linkParents, examples } = joinLinks(fine, parents, total);
  const medium = coarseMedium(
    from,
    { parents: parents.subarray(0, fine.count), linkParents },
    { nodes: total, links: examples.length },
  );
  if (medium.materials) halo.fillTable(medium.materials);
  const links = {
    count: examples.length,
    low: reordered(parents, reordered(fine.links.low, examples)),
    high: reordered(parents, reordered(fine.links.high, examples)),
    direction: Uint8Array.from(examples, (link) => fine.links.direction[link]),
    distance: coarseDistances(fine, from, { parents, linkParents, medium, nodes, halo }),
  };
  const { grounds, groundParents } = coarseGrounds(fine, parents, nodes);
  const graph = { ...nodes, links, adjacency: adjacencyOf(links, total), grounds };
  return {
    graph,
    isByAxis: step.isByAxis,
    halvings: step.shifts,
    medium: { ...medium, spans: links.distance },
    parents,
    linkParents,
    groundParents,
  };
}
