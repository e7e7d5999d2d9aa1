import { sequence } from '../common/number-lists.ts';

const DIGIT_BITS = 12;
const DIGITS = 1 << DIGIT_BITS;

/** A cell's colour on a chequerboard, from three indices for each node. */
export const colourOf = (cells: Int32Array, node: number): number =>
  (cells[3 * node] + cells[3 * node + 1] + cells[3 * node + 2]) & 1;

/** Sorts items by their keys, which are not negative. Those with equal keys keep their order. */
export function sortedByKey(keys: Int32Array, order = sequence(keys.length)): Int32Array {
  let bits = 0;
  for (let item = 0; item < keys.length; item++) bits |= keys[item];
  for (let shift = 0; shift < 31 && bits >> shift > 0; shift += DIGIT_BITS) {
    const starts = new Int32Array(Math.min(DIGITS, (bits >> shift) + 1) + 1);
    for (let item = 0; item < keys.length; item++)
      starts[((keys[item] >> shift) & (DIGITS - 1)) + 1]++;
    for (let digit = 1; digit < starts.length; digit++) starts[digit] += starts[digit - 1];
    const sorted = new Int32Array(order.length);
    for (let place = 0; place < order.length; place++) {
      const item = order[place];
      sorted[starts[(keys[item] >> shift) & (DIGITS - 1)]++] = item;
    }
    order = sorted;
  }
  return order;
}

/**
 * Orders nodes by group, plane and row, and within a row by colour and then along x. The neighbours
 * of consecutive nodes are then consecutive too, so that they form runs, and a run has one colour.
 */
export function orderForRuns(cells: Int32Array, groups: Int32Array): Int32Array {
  const keys = new Int32Array(groups.length);
  let order = sequence(groups.length);
  for (let axis = 0; axis < 3; axis++) {
    for (let node = 0; node < keys.length; node++) keys[node] = cells[3 * node + axis];
    order = sortedByKey(keys, order);
    if (axis > 0) continue;
    for (let node = 0; node < keys.length; node++) keys[node] = colourOf(cells, node);
    order = sortedByKey(keys, order);
  }
  return sortedByKey(groups, order);
}
