import { rounded } from '../../common/numbers.ts';
import { rangeOf } from '../../common/range.ts';
import type { Place } from '../inspection.ts';
import { checkLimit } from '../limits.ts';
import { type Reading, refusal } from '../reading.ts';
import type { Crs } from './crs.ts';

export type Area = readonly [min: Place, max: Place];

/** Heights at every pair of an x and a y, with x fastest. Both increase. A gap is NaN. */
export interface GridSamples {
  readonly layout: 'grid';
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly values: Float64Array;
  /** Whether each sample stands for a cell round it, so that the data reaches half a step further. */
  readonly hasCells: boolean;
}

/** A height for each x and y. A gap is NaN. */
export interface ScatteredSamples {
  readonly layout: 'scattered';
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly values: Float64Array;
  /** For the points of a rotated or curved grid. */
  readonly size?: readonly [number, number];
}

export type Samples = GridSamples | ScatteredSamples;

/** A terrain as its file has it, with whatever the file states about it. */
export interface Survey {
  readonly samples: Samples;
  readonly crs?: Crs;
  /** "degrees", or a unit of length. */
  readonly planUnit?: string | null;
  readonly heightUnit?: string | null;
  readonly positive?: 'up' | 'down';
  /** Whether its heights are called depths, which does not settle their sign. */
  readonly isCalledDepth?: boolean;
}

export function checkGridSize(reading: Reading, width: number, height: number): void {
  if (![width, height].every((count) => Number.isInteger(count) && count > 0)) {
    throw refusal(
      reading,
      `its header gives the size as ${width} × ${height}, which no grid can have`,
    );
  }
  checkLimit(reading, width * height, 'grid points');
}

export const evenlySpaced = (first: number, step: number, count: number): Float64Array =>
  Float64Array.from({ length: count }, (_, index) => first + index * step);

/** A grid whose axes may run either way. Its arrays are turned in place. */
export function increasingGrid(reading: Reading, grid: Omit<GridSamples, 'layout'>): GridSamples {
  const { xs, ys, values } = grid;
  const [flipsX, flipsY] = [xs, ys].map((axis) => axis[0] > axis[axis.length - 1]);
  if (flipsX) xs.reverse();
  if (flipsY) ys.reverse();
  // Reversing all the values turns both axes.
  if (flipsY) values.reverse();
  for (let row = 0; flipsX !== flipsY && row < ys.length; row++) {
    values.subarray(row * xs.length, (row + 1) * xs.length).reverse();
  }
  const increases = (axis: Float64Array): boolean =>
    axis.every(
      (entry, index) => Number.isFinite(entry) && (index === 0 || entry > axis[index - 1]),
    );
  if (increases(xs) && increases(ys)) return { layout: 'grid', ...grid };
  throw refusal(reading, 'its coordinates neither increase nor decrease along the grid');
}

/** Makes gaps of the values that stand for none. Files often round that value to single precision. */
export function markGaps(values: Float64Array, noData: number): void {
  const single = Math.fround(noData);
  for (let index = 0; index < values.length; index++) {
    if (Math.fround(values[index]) === single) values[index] = NaN;
  }
}

export const meanStep = (axis: Float64Array): number =>
  (axis[axis.length - 1] - axis[0]) / (axis.length - 1);

export function areaOfPoints(xs: ArrayLike<number>, ys: ArrayLike<number>): Area {
  const ranges = [xs, ys].map(rangeOf);
  return areaWith((end, axis) => ranges[axis][end === 0 ? 'min' : 'max']);
}

/** The outer edge of the data. */
export function areaOf(samples: Samples): Area {
  const { xs, ys } = samples;
  const area = areaOfPoints(xs, ys);
  if (samples.layout === 'scattered' || !samples.hasCells) return area;
  const steps = [xs, ys].map(meanStep);
  return areaWith((end, axis) => area[end][axis] + (end - 0.5) * steps[axis]);
}

export const placeOf = (entry: (axis: number) => number): Place => [entry(0), entry(1)];

/** An area from its low (`end` 0) and high (`end` 1) edge on each axis. */
export const areaWith = (edge: (end: number, axis: number) => number): Area => [
  placeOf((axis) => edge(0, axis)),
  placeOf((axis) => edge(1, axis)),
];

export const middleOf = ([min, max]: Area): Place => placeOf((axis) => (min[axis] + max[axis]) / 2);

export function overlapOf(a: Area, b: Area): Area | undefined {
  const min = placeOf((axis) => Math.max(a[0][axis], b[0][axis]));
  const max = placeOf((axis) => Math.min(a[1][axis], b[1][axis]));
  return min[0] < max[0] && min[1] < max[1] ? [min, max] : undefined;
}

export const describeArea = ([min, max]: Area): string =>
  [min, max]
    .map((corner) => `[${corner.map((entry) => rounded(entry, 9)).join(', ')}]`)
    .join(' to ');
