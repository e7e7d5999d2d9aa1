import { csvRow } from '../../solver/common/csv.ts';
import { prefixedUnit } from '../controls/format.ts';
import { withUnit } from '../viewport/field-names.ts';
import { linearTicks, logTicks, tickLabels } from './ticks.ts';

export interface Axis {
  readonly label: string;
  readonly unit: string;
  readonly isLogarithmic?: boolean;
}

export interface Curve {
  readonly name: string;
  readonly x: ArrayLike<number>;
  /** NaN leaves a gap. */
  readonly y: ArrayLike<number>;
  readonly style?: 'dots' | 'dashes';
}

/** What a plot shows, in SI. */
export interface Chart {
  readonly x: Axis;
  readonly y: Axis;
  readonly curves: readonly Curve[];
}

/** An axis laid over some pixels. */
export interface Scale {
  readonly title: string;
  readonly ticks: readonly { readonly pixel: number; readonly label: string }[];
  readonly pixelOf: (value: number) => number;
  readonly valueAt: (pixel: number) => number;
}

/** The least and greatest finite value, and a margin. A range that is only round-off counts as flat. */
function rangeOf(values: readonly number[], margin: number): [number, number] {
  const finite = values.filter(Number.isFinite);
  if (finite.length === 0) return [0, 1];
  const least = finite.reduce((a, b) => Math.min(a, b));
  const most = finite.reduce((a, b) => Math.max(a, b));
  const size = Math.max(Math.abs(least), Math.abs(most));
  const room = most - least > 1e-9 * size ? margin * (most - least) : 0.08 * (size || 1);
  return [least - room, most + room];
}

export function scaleOf(
  chart: Chart,
  side: 'x' | 'y',
  [from, to]: readonly [number, number],
): Scale {
  const { label, unit, isLogarithmic } = chart[side];
  const [warp, unwarp] = isLogarithmic ? [Math.log, Math.exp] : [Number, Number];
  const values = chart.curves.flatMap((curve) => Array.from(curve[side], (value) => warp(value)));
  const [low, high] = rangeOf(values, side === 'y' || isLogarithmic ? 0.07 : 0);
  const pixelOf = (value: number): number =>
    from + ((warp(value) - low) / (high - low)) * (to - from);
  const most = Math.abs(to - from) / (side === 'x' ? 70 : 22);
  const shown =
    unit === 's' || unit === 'm' ? prefixedUnit(unwarp(high), unit) : { name: unit, size: 1 };
  const [first, last] = [low, high].map((end) => unwarp(end) / shown.size);
  const ticks = (isLogarithmic ? logTicks : linearTicks)(first, last, most);
  const labels = tickLabels(ticks);
  return {
    title: withUnit(label, shown.name),
    ticks: ticks.map((tick, index) => ({
      pixel: pixelOf(tick * shown.size),
      label: labels[index],
    })),
    pixelOf,
    valueAt: (pixel) => unwarp(low + ((pixel - from) / (to - from)) * (high - low)),
  };
}

/** The index of the entry that is nearest to a value. */
export function nearestIn(entries: ArrayLike<number>, value: number): number {
  let nearest = 0;
  for (let index = 1; index < entries.length; index++) {
    if (Math.abs(entries[index] - value) < Math.abs(entries[nearest] - value)) nearest = index;
  }
  return nearest;
}

/** One row for each value of x, and a column for each curve that is data. Values are in SI. */
export function chartAsCsv({ x, y, curves }: Chart): string {
  const data = curves.filter(({ style }) => style !== 'dashes');
  const rows = new Map<number, (number | string)[]>();
  data.forEach((curve, column) => {
    for (let point = 0; point < curve.x.length; point++) {
      const row = rows.get(curve.x[point]) ?? data.map(() => '');
      if (Number.isFinite(curve.y[point])) row[column] = curve.y[point];
      rows.set(curve.x[point], row);
    }
  });
  const heading = [withUnit(x.label, x.unit), ...data.map(({ name }) => withUnit(name, y.unit))];
  const body = [...rows].sort(([a], [b]) => a - b).map(([along, row]) => [along, ...row]);
  return [heading, ...body].map(csvRow).join('');
}
