import { type Box, boxSize, cellCount } from '../common/box.ts';
import { vectorOf } from '../common/vector.ts';

export interface Clustering {
  /** A box is good enough once this share of it is tagged. */
  readonly efficiency: number;
  /** What a box costs. A split that saves nothing is undone. */
  readonly costOf: (box: Box) => number;
}

interface Cut {
  readonly axis: number;
  /** Counted from the box's low side. */
  readonly at: number;
  /** Compared entry by entry: a gap beats an inflection, and that beats plain halving. */
  readonly merit: readonly [number, number, number];
}

function rangeAlong(tags: Int32Array, axis: number): [number, number] {
  let [least, most] = [tags[axis], tags[axis]];
  for (let entry = axis; entry < tags.length; entry += 3) {
    least = Math.min(least, tags[entry]);
    most = Math.max(most, tags[entry]);
  }
  return [least, most + 1];
}

function boundsOf(tags: Int32Array): Box {
  const ranges = [0, 1, 2].map((axis) => rangeAlong(tags, axis));
  return { low: vectorOf((axis) => ranges[axis][0]), high: vectorOf((axis) => ranges[axis][1]) };
}

const isBetter = ({ merit: a }: Cut, { merit: b }: Cut): boolean =>
  (a[0] - b[0] || a[1] - b[1] || a[2] - b[2]) > 0;

/** The best cut across one axis, by its signature: the number of tags in each plane. */
function bestCutAlong(tags: Int32Array, box: Box, axis: number): Cut {
  const length = boxSize(box)[axis];
  const signature = new Int32Array(length);
  const low = box.low[axis];
  for (let entry = axis; entry < tags.length; entry += 3) signature[tags[entry] - low]++;
  const curvature = (at: number): number =>
    signature[at - 1] - 2 * signature[at] + signature[at + 1];
  let best: Cut = { axis, at: 0, merit: [0, 0, 0] };
  for (let at = 1; at < length; at++) {
    const shorterPart = Math.min(at, length - at);
    // Inflections near the ends would peel a long diagonal one slice at a time.
    const inflects =
      shorterPart >= Math.max(2, length / 8) && curvature(at - 1) * curvature(at) < 0;
    const isGap = signature[at] === 0;
    const strength = inflects && !isGap ? Math.abs(curvature(at) - curvature(at - 1)) : 0;
    const cut: Cut = { axis, at, merit: [Number(isGap), strength, shorterPart] };
    if (isBetter(cut, best)) best = cut;
  }
  return best;
}

/** Moves the tags below a plane to the front, and returns those and the rest. */
function partition(tags: Int32Array, axis: number, plane: number): Int32Array[] {
  let end = 0;
  for (let start = 0; start < tags.length; start += 3) {
    if (tags[start + axis] >= plane) continue;
    for (let entry = start; entry < start + 3; entry++, end++) {
      const moved = tags[end];
      tags[end] = tags[entry];
      tags[entry] = moved;
    }
  }
  return [tags.subarray(0, end), tags.subarray(end)];
}

/**
 * Covers distinct tagged cells with boxes that do not overlap (Berger and Rigoutsos 1991). `tags`
 * has three indices for each, and is reordered.
 */
export function cluster(tags: Int32Array, clustering: Clustering): Box[] {
  if (tags.length === 0) return [];
  const box = boundsOf(tags);
  if (tags.length / 3 >= clustering.efficiency * cellCount(box)) return [box];
  const { axis, at } = [0, 1, 2]
    .map((along) => bestCutAlong(tags, box, along))
    .reduce((best, cut) => (isBetter(cut, best) ? cut : best));
  const halves = partition(tags, axis, box.low[axis] + at);
  const parts = halves.flatMap((half) => cluster(half, clustering));
  const costApart = parts.reduce((sum, part) => sum + clustering.costOf(part), 0);
  return costApart < clustering.costOf(box) ? parts : [box];
}
