/** A range of numbers that holds every value of some quantity. Either end may be infinite. */
export type Interval = readonly [low: number, high: number];

export const EVERYTHING: Interval = [-Infinity, Infinity];
export const ZERO: Interval = [0, 0];
export const ONE: Interval = [1, 1];

export const holdsZero = (a: Interval): boolean => a[0] <= 0 && a[1] >= 0;

export const negated = (a: Interval): Interval => [-a[1], -a[0]];

export const sum = (a: Interval, b: Interval): Interval => [a[0] + b[0], a[1] + b[1]];

export const hull = (a: Interval, b: Interval): Interval => [
  Math.min(a[0], b[0]),
  Math.max(a[1], b[1]),
];

export const clamped = (a: Interval, low: number, high: number): Interval => [
  Math.min(Math.max(a[0], low), high),
  Math.min(Math.max(a[1], low), high),
];

/** Zero times infinity is zero here, since the infinity only stands for "no bound". */
const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

export function product(a: Interval, b: Interval): Interval {
  const lowLow = times(a[0], b[0]);
  const lowHigh = times(a[0], b[1]);
  const highLow = times(a[1], b[0]);
  const highHigh = times(a[1], b[1]);
  return [
    Math.min(lowLow, lowHigh, highLow, highHigh),
    Math.max(lowLow, lowHigh, highLow, highHigh),
  ];
}

export function reciprocal(a: Interval): Interval {
  if (!holdsZero(a)) return [1 / a[1], 1 / a[0]];
  return a[0] === 0 && a[1] > 0 ? [1 / a[1], Infinity] : EVERYTHING;
}

export const magnitude = (a: Interval): Interval => [
  Math.max(0, a[0], -a[1]),
  Math.max(-a[0], a[1]),
];

/** The image under a function that only rises or only falls. */
export function monotone(apply: (value: number) => number, a: Interval): Interval {
  const first = apply(a[0]);
  const last = apply(a[1]);
  return first <= last ? [first, last] : [last, first];
}

export function square(a: Interval): Interval {
  const size = magnitude(a);
  return [size[0] * size[0], size[1] * size[1]];
}

/** A negative base counts as zero unless the exponent is whole. */
export function power(a: Interval, exponent: number): Interval {
  if (exponent === 1) return a;
  if (exponent === 2) return square(a);
  if (exponent < 0) return reciprocal(power(a, -exponent));
  const raise = (value: number): number => value ** exponent;
  if (!Number.isInteger(exponent)) return monotone(raise, clamped(a, 0, Infinity));
  return monotone(raise, exponent % 2 === 0 ? magnitude(a) : a);
}

/** Whether the interval holds `phase` plus a whole number of periods. */
export const holdsPhase = (a: Interval, phase: number, period: number): boolean =>
  Math.ceil((a[0] - phase) / period) <= Math.floor((a[1] - phase) / period);

export function cosine(a: Interval): Interval {
  const first = Math.cos(a[0]);
  const last = Math.cos(a[1]);
  return [
    holdsPhase(a, Math.PI, 2 * Math.PI) ? -1 : Math.min(first, last),
    holdsPhase(a, 0, 2 * Math.PI) ? 1 : Math.max(first, last),
  ];
}

export const sine = (a: Interval): Interval => cosine([a[0] - Math.PI / 2, a[1] - Math.PI / 2]);
