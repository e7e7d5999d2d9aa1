import { type Vector, vectorOf } from '../../common/vector.ts';

/** A cell, a face or an edge, or a part of one. Its own coordinates run from -1/2 to 1/2. */
export interface Patch {
  readonly low: Vector;
  readonly high: Vector;
  /** The axes that it extends along. */
  readonly axes: readonly number[];
  /** How often the cell was halved to reach it. */
  readonly depth: number;
}

export const sizeOf = ({ low, high }: Patch, axis: number): number => high[axis] - low[axis];

/** The point with the given coordinates in the patch. */
export function pointIn(patch: Patch, coordinates: readonly number[]): Vector {
  const point: [number, number, number] = [...patch.low];
  patch.axes.forEach(
    (axis, own) => (point[axis] += (coordinates[own] + 0.5) * sizeOf(patch, axis)),
  );
  return point;
}

/** The patch's sides: the low and the high one of each of its axes. */
export function sidesOf({ low, high, axes, depth }: Patch): Patch[] {
  return axes.flatMap((across) =>
    [low[across], high[across]].map((at) => ({
      low: vectorOf((axis) => (axis === across ? at : low[axis])),
      high: vectorOf((axis) => (axis === across ? at : high[axis])),
      axes: axes.filter((axis) => axis !== across),
      depth,
    })),
  );
}

/** The patch halved along each of its axes, with the centre of each part in its coordinates. */
export function partsOf({ low, high, axes, depth }: Patch): { part: Patch; centre: number[] }[] {
  const middle = vectorOf((axis) => (low[axis] + high[axis]) / 2);
  return Array.from({ length: 2 ** axes.length }, (_, corner) => {
    const isHigh = (axis: number): boolean => (corner & (1 << axes.indexOf(axis))) > 0;
    const part = {
      low: vectorOf((axis) => (isHigh(axis) ? middle[axis] : low[axis])),
      high: vectorOf((axis) => (isHigh(axis) || !axes.includes(axis) ? high[axis] : middle[axis])),
      axes,
      depth: depth + 1,
    };
    return { part, centre: axes.map((axis) => (isHigh(axis) ? 0.25 : -0.25)) };
  });
}
