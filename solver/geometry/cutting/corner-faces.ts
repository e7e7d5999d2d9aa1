import { oppositeSide } from '../../common/vector.ts';
import { SIDE_CORNERS } from './block.ts';

/** A field's values at a cell's corners, negative in the fluid and nowhere zero. */
export interface Corners {
  readonly apex: number;
  readonly values: readonly number[];
}

/** The integrals of 1, u and v over a whole side, as in a `Trace`. */
const WHOLE_SIDE: readonly number[] = [1, 0, 0];

export function wetCornersOn({ values }: Corners, side: number): number {
  const corners = SIDE_CORNERS[side];
  let count = 0;
  for (let place = 0; place < 4; place++) if (values[corners[place]] < 0) count++;
  return count;
}

function shareSide(own: Corners, side: number, next: Corners): boolean {
  const corners = SIDE_CORNERS[side];
  const facing = SIDE_CORNERS[oppositeSide(side)];
  for (let place = 0; place < 4; place++) {
    if (own.values[corners[place]] !== next.values[facing[place]]) return false;
  }
  return true;
}

/** By corner, the integral over the side's fluid of the linear function that is 1 only there. */
const weights = new Float64Array(8);

/** Adds a triangle, half of a side, in which only the first corner may be unlike the others. */
function addTriangle(values: readonly number[], lone: number, first: number, second: number): void {
  const value = values[lone];
  if (values[first] < 0) {
    weights[lone] += 1 / 6;
    weights[first] += 1 / 6;
    weights[second] += 1 / 6;
  }
  if (value < 0 === values[first] < 0) return;
  const towardsFirst = value / (value - values[first]);
  const towardsSecond = value / (value - values[second]);
  const thirdOfTip = (-Math.sign(value) * towardsFirst * towardsSecond) / 6;
  weights[lone] += thirdOfTip * (3 - towardsFirst - towardsSecond);
  weights[first] += thirdOfTip * towardsFirst;
  weights[second] += thirdOfTip * towardsSecond;
}

function addHalf(values: readonly number[], a: number, b: number, c: number): void {
  if (values[b] < 0 === values[c] < 0) addTriangle(values, a, b, c);
  else if (values[a] < 0 === values[c] < 0) addTriangle(values, b, c, a);
  else addTriangle(values, c, a, b);
}

function momentsOn({ apex, values }: Corners, side: number): readonly number[] {
  const { 0: a, 1: b, 2: c, 3: d } = SIDE_CORNERS[side];
  const across = a ^ c;
  const start = a | (apex & across);
  weights[a] = weights[b] = weights[c] = weights[d] = 0;
  addHalf(values, start, start ^ a ^ b, start ^ across);
  addHalf(values, start, start ^ a ^ d, start ^ across);
  return [
    weights[a] + weights[b] + weights[c] + weights[d],
    (weights[b] + weights[c] - weights[a] - weights[d]) / 2,
    (weights[c] + weights[d] - weights[a] - weights[b]) / 2,
  ];
}

/**
 * The integrals of 1, u and v over the open part of a side, if the next cell has the same values
 * there. Both cells then come to the same bits, and neither needs its polygons.
 */
export function sharedOpening(
  own: Corners,
  side: number,
  next: Corners,
): readonly number[] | undefined {
  if (wetCornersOn(own, side) === 4 && wetCornersOn(next, oppositeSide(side)) === 4)
    return WHOLE_SIDE;
  return shareSide(own, side, next) ? momentsOn(own, side) : undefined;
}
