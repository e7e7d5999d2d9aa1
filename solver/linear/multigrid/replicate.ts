import { gatherAll, SOLO } from '../../parallel/communicator.ts';
import { DROPPED } from './aggregates.ts';
import type { Coarsening } from './coarsen.ts';
import { adjacencyOf, type Graph } from '../graph.ts';
import { noCopies } from '../halo.ts';
import { reordered, sequence } from '../../common/number-lists.ts';

type Column = Int32Array | Uint8Array | Float64Array;

/** The same column of every rank's table, end to end. */
function joined<Entries extends Column>(
  parts: readonly Entries[],
  Kind: new (length: number) => Entries,
): Entries {
  const whole = new Kind(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((start, part) => (whole.set(part, start), start + part.length), 0);
  return whole;
}

const startsOf = (counts: readonly number[]): number[] =>
  counts.map((_, rank) => counts.slice(0, rank).reduce((sum, count) => sum + count, 0));

/** A node's number over all ranks. */
function numberInWhole(
  { count, copies, communicator }: Graph,
  firstNodes: readonly number[],
  node: number,
): number {
  if (node < count) return firstNodes[communicator.rank] + node;
  return firstNodes[copies.ranks[node - count]] + copies.originals[node - count];
}

/** A rank's share, with nodes numbered over all ranks. A link belongs to its low end's rank. */
function shareOf({ graph, medium }: Coarsening, firstNodes: readonly number[]) {
  const { count, links, grounds } = graph;
  const globalOf = (node: number): number => numberInWhole(graph, firstNodes, node);
  const ownLinks = sequence(links.count).filter((link) => links.low[link] < count);
  return {
    ownLinks,
    gridOf: graph.gridOf,
    cells: graph.cells,
    volumes: graph.volumes,
    centroids: graph.centroids.slice(0, 3 * count),
    low: ownLinks.map((link) => globalOf(links.low[link])),
    high: ownLinks.map((link) => globalOf(links.high[link])),
    direction: Uint8Array.from(ownLinks, (link) => links.direction[link]),
    distance: reordered(links.distance, ownLinks),
    areas: reordered(medium.areas, ownLinks),
    transmissions: reordered(medium.transmissions, ownLinks),
    materials: medium.materials?.slice(0, count),
    grounds: { ...grounds, node: grounds.node.map(globalOf) },
  };
}

function wholeGraph(graph: Graph, shares: readonly ReturnType<typeof shareOf>[]): Graph {
  const column = <Entries extends Column>(
    Kind: new (length: number) => Entries,
    read: (share: (typeof shares)[number]) => Entries,
  ): Entries => joined(shares.map(read), Kind);
  const gridOf = column<Int32Array>(Int32Array, (share) => share.gridOf);
  const low = column<Int32Array>(Int32Array, (share) => share.low);
  const node = column<Int32Array>(Int32Array, ({ grounds }) => grounds.node);
  const doubles = (read: (share: (typeof shares)[number]) => Float64Array): Float64Array =>
    column<Float64Array>(Float64Array, read);
  const links = {
    count: low.length,
    low,
    high: column<Int32Array>(Int32Array, (share) => share.high),
    direction: column<Uint8Array>(Uint8Array, (share) => share.direction),
    distance: doubles((share) => share.distance),
  };
  return {
    ...graph,
    communicator: SOLO,
    count: gridOf.length,
    total: gridOf.length,
    copies: noCopies(gridOf.length),
    gridOf,
    cells: column<Int32Array>(Int32Array, (share) => share.cells),
    volumes: doubles((share) => share.volumes),
    centroids: doubles((share) => share.centroids),
    links,
    adjacency: adjacencyOf(links, gridOf.length),
    grounds: {
      count: node.length,
      node,
      axis: column<Uint8Array>(Uint8Array, ({ grounds }) => grounds.axis),
      area: doubles(({ grounds }) => grounds.area),
      distance: doubles(({ grounds }) => grounds.distance),
      reach: doubles(({ grounds }) => grounds.reach),
      normal: doubles(({ grounds }) => grounds.normal),
    },
  };
}

/** Gives every rank the whole of a small coarse graph, which then needs no messages. Collective. */
export function replicate(coarsening: Coarsening): Coarsening {
  const { graph, parents, linkParents, groundParents } = coarsening;
  const { communicator } = graph;
  const firstNodes = startsOf(gatherAll(communicator, graph.count));
  const own = shareOf(coarsening, firstNodes);
  const shares = gatherAll(communicator, own);
  const firstOf = (counts: number[]): number => startsOf(counts)[communicator.rank];
  const firstLink = firstOf(shares.map(({ low }) => low.length));
  const firstGround = firstOf(shares.map(({ grounds }) => grounds.count));
  const linkNumbers = new Int32Array(graph.links.count).fill(DROPPED);
  own.ownLinks.forEach((link, index) => (linkNumbers[link] = firstLink + index));
  const renumber = (old: Int32Array, numberOf: (parent: number) => number): Int32Array =>
    old.map((parent) => (parent === DROPPED ? DROPPED : numberOf(parent)));
  const whole = wholeGraph(graph, shares);
  const medium = {
    areas: joined(
      shares.map(({ areas }) => areas),
      Float64Array,
    ),
    transmissions: joined(
      shares.map(({ transmissions }) => transmissions),
      Float64Array,
    ),
    materials:
      own.materials &&
      joined(
        shares.flatMap(({ materials }) => materials ?? []),
        Float64Array,
      ),
    spans: whole.links.distance,
  };
  return {
    ...coarsening,
    graph: whole,
    medium,
    parents: renumber(parents, (node) => numberInWhole(graph, firstNodes, node)),
    linkParents: renumber(linkParents, (link) => linkNumbers[link]),
    groundParents: renumber(groundParents, (ground) => firstGround + ground),
  };
}
