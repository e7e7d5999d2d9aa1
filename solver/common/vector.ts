import { rounded } from './numbers.ts';

/** A point or direction. In 2D the third entry is zero. */
export type Vector = readonly [number, number, number];

export const ZERO: Vector = [0, 0, 0];

export type Dimension = 2 | 3;

export const AXIS_NAMES = ['x', 'y', 'z'] as const;

/** The sides of a domain or a cell. Side `2 * axis` is the low one and `2 * axis + 1` the high one. */
export const SIDE_NAMES = ['xmin', 'xmax', 'ymin', 'ymax', 'zmin', 'zmax'] as const;

export const axisOfSide = (side: number): number => side >> 1;

/** The outward direction of a side along its axis: -1 or 1. */
export const signOfSide = (side: number): number => 2 * (side & 1) - 1;

export const oppositeSide = (side: number): number => side ^ 1;

export const vectorOf = (entry: (axis: number) => number): Vector => [entry(0), entry(1), entry(2)];

export const alongAxis = (axis: number, distance: number): Vector => [
  axis === 0 ? distance : 0,
  axis === 1 ? distance : 0,
  axis === 2 ? distance : 0,
];

/** A step outwards through a side. */
export const alongSide = (side: number, distance: number): Vector =>
  alongAxis(axisOfSide(side), signOfSide(side) * distance);

export const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];

export const subtract = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

export const scale = (a: Vector, factor: number): Vector => [
  a[0] * factor,
  a[1] * factor,
  a[2] * factor,
];

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const length = (a: Vector): number => Math.sqrt(dot(a, a));

/** A point as it appears in messages, such as `[0.4, 1.2]`. */
export function formatPoint(point: Vector, dimension: number): string {
  const entries = point.slice(0, dimension).map((entry) => rounded(entry, 9));
  return `[${entries.join(', ')}]`;
}
