import { each, max, min } from '../kernel/math.ts';

/** Keeps a quotient of two zeros from being NaN. */
const TINY = 1e-300;

export function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, entry, index) => sum + entry * b[index], 0);
}

/** The change across a cell, by van Leer's monotonised central difference (Pember 2.12). */
export function monotoneSlope(low: number, middle: number, high: number): number {
  const left = middle - low;
  const right = high - middle;
  const centred = 0.5 * (left + right);
  const rising = max(0, min(centred, 2 * min(left, right)));
  const falling = min(0, max(centred, 2 * max(left, right)));
  return rising + falling;
}

export function centralSlope(low: number, _middle: number, high: number): number {
  return 0.5 * (high - low);
}

/** For each link of a node, its gradient weight and the point where it limits the slopes. */
export interface LinkGeometry {
  readonly weights: readonly (readonly number[])[];
  readonly offsets: readonly (readonly number[])[];
}

/** The least-squares slopes, from each neighbour's value less the node's own. */
export function fittedSlopes(
  differences: readonly number[],
  { weights }: LinkGeometry,
  dimension: number,
): number[] {
  return each(dimension, (axis) =>
    differences.reduce((sum, difference, link) => sum + difference * weights[link][axis], 0),
  );
}

/**
 * Scales slopes so that no link's value leaves the range of the neighbours (Barth and Jespersen).
 * On a regular grid, for a flow that varies along one axis, this is `monotoneSlope`.
 */
export function boundedSlopes(
  slopes: readonly number[],
  differences: readonly number[],
  { offsets }: LinkGeometry,
): number[] {
  const changes = offsets.map((offset) => dot(slopes, offset));
  const rise = changes.reduce((most, change) => max(most, change), 0);
  const fall = changes.reduce((least, change) => min(least, change), 0);
  const above = differences.reduce((most, difference) => max(most, difference), 0);
  const below = differences.reduce((least, difference) => min(least, difference), 0);
  const share = min(1, min((above + TINY) / (rise + TINY), (below - TINY) / (fall - TINY)));
  return slopes.map((slope) => share * slope);
}
