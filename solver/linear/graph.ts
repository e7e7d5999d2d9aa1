import type { Vector } from '../common/vector.ts';
import type { Grid } from '../geometry/grid.ts';
import type { Communicator } from '../parallel/communicator.ts';
import type { Copies } from './halo.ts';

/** Added to a link's axis where it crosses a periodic seam. */
export const WRAPS = 4;
export const axisOfDirection = (direction: number): number => direction & (WRAPS - 1);

/** Faces between nodes. Each that touches one of the rank's own nodes is listed. */
export interface GraphLinks {
  readonly count: number;
  readonly low: Int32Array;
  readonly high: Int32Array;
  /** The axis, with or without `WRAPS`. */
  readonly direction: Uint8Array;
  /** Along the axis, between the places of the two values. */
  readonly distance: Float64Array;
}

/** Boundaries of the rank's own nodes that may hold the value beyond them. */
export interface Grounds {
  readonly count: number;
  readonly node: Int32Array;
  /** The axis that is nearest the normal. */
  readonly axis: Uint8Array;
  readonly area: Float64Array;
  /** The distance over which the value falls to the boundary's. */
  readonly distance: Float64Array;
  /** The mean over the boundary of its distance from the node's centroid, along its normal. */
  readonly reach: Float64Array;
  /** The mean normal, three entries. */
  readonly normal: Float64Array;
}

/** The links of each node: `2 * link`, plus 1 where the node is the low end. */
export interface Adjacency {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** Control volumes and the faces between them, as multigrid needs to know them. */
export interface Graph {
  readonly communicator: Communicator;
  /** The rank's own nodes, and then those with their copies. */
  readonly count: number;
  readonly total: number;
  readonly copies: Copies;
  readonly grids: readonly Grid[];
  /** The domain's size. */
  readonly extent: Vector;
  /** Each node's index in `grids`, and its cell there, three entries. */
  readonly gridOf: Int32Array;
  readonly cells: Int32Array;
  readonly volumes: Float64Array;
  /** Three entries for each node and copy. */
  readonly centroids: Float64Array;
  readonly links: GraphLinks;
  readonly adjacency: Adjacency;
  readonly grounds: Grounds;
}

/** What turns a graph into the operator aφ - div(β grad φ), integrated over each volume. */
export interface Coefficients {
  /** a V for each node. */
  readonly masses: Float64Array;
  /** β A for each link. Over its distance, that is its conductance. */
  readonly transmissions: Float64Array;
  readonly groundTransmissions: Float64Array;
  /** Below transmission over distance where the boundary itself resists. */
  readonly groundConductances: Float64Array;
}

/** The operator is `massFactor` times its masses plus `fluxFactor` times its fluxes. */
export interface Factors {
  readonly massFactor: number;
  readonly fluxFactor: number;
}

export const coefficientsFor = ({ count, links, grounds }: Graph): Coefficients => ({
  masses: new Float64Array(count),
  transmissions: new Float64Array(links.count),
  groundTransmissions: new Float64Array(grounds.count),
  groundConductances: new Float64Array(grounds.count),
});

export const linkOfEnd = (end: number): number => end >> 1;

export const isLowEnd = (end: number): boolean => (end & 1) === 1;

/** The node at the other end of a link. */
export const nodeBeyond = ({ low, high }: Pick<GraphLinks, 'low' | 'high'>, end: number): number =>
  (end & 1) === 1 ? high[end >> 1] : low[end >> 1];

/** Each node has the links on its low sides first, in their own order, and then the others. */
export function adjacencyOf(
  { low, high }: Pick<GraphLinks, 'low' | 'high'>,
  nodes: number,
): Adjacency {
  const starts = new Int32Array(nodes + 2);
  for (let link = 0; link < low.length; link++) {
    starts[low[link] + 2]++;
    starts[high[link] + 2]++;
  }
  for (let node = 2; node < starts.length; node++) starts[node] += starts[node - 1];
  const ends = new Int32Array(2 * low.length);
  for (let link = 0; link < low.length; link++) ends[starts[high[link] + 1]++] = 2 * link;
  for (let link = 0; link < low.length; link++) ends[starts[low[link] + 1]++] = 2 * link + 1;
  return { starts: starts.subarray(0, nodes + 1), ends };
}
