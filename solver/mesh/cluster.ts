import { type Box, boxSize, cellCount } from '../common/box.ts';
import { type Vector, vectorOf } from '../common/vector.ts';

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

function boundsOf(tags: readonly Vector[]): Box {
  return {
    low: vectorOf((axis) => tags.reduce((least, tag) => Math.min(least, tag[axis]), Infinity)),
    high: vectorOf((axis) => tags.reduce((most, tag) => Math.max(most, tag[axis] + 1), -Infinity)),
  };
}

const isBetter = ({ merit: a }: Cut, { merit: b }: Cut): boolean =>
  (a[0] - b[0] || a[1] - b[1] || a[2] - b[2]) > 0;

/** The best cut across one axis, by its signature: the number of tags in each plane. */
function bestCutAlong(tags: readonly Vector[], box: Box, axis: number): Cut {
  const length = boxSize(box)[axis];
  const signature = new Int32Array(length);
  for (const tag of tags) signature[tag[axis] - box.low[axis]]++;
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

/** Covers distinct tagged cells with boxes that do not overlap (Berger and Rigoutsos 1991). */
export function cluster(tags: readonly Vector[], clustering: Clustering): Box[] {
  if (tags.length === 0) return [];
  const box = boundsOf(tags);
  if (tags.length >= clustering.efficiency * cellCount(box)) return [box];
  const { axis, at } = [0, 1, 2]
    .map((along) => bestCutAlong(tags, box, along))
    .reduce((best, cut) => (isBetter(cut, best) ? cut : best));
  const isBelow = (tag: Vector): boolean => tag[axis] < box.low[axis] + at;
  const parts = [tags.filter(isBelow), tags.filter((tag) => !isBelow(tag))].flatMap((half) =>
    cluster(half, clustering),
  );
  const costApart = parts.reduce((sum, part) => sum + clustering.costOf(part), 0);
  return costApart < clustering.costOf(box) ? parts : [box];
}
