// What a convergence study found of one field or monitor, as a log-log chart and in words.
import type { Convergence } from '../../solver/studies/converge.ts';
import { formatNumber } from '../controls/format.ts';
import type { Chart, Curve } from '../plots/chart.ts';
import { unitOfField, unitOfMonitor } from '../viewport/field-names.ts';

const NORMS = [
  ['l1', 'L1'],
  ['l2', 'L2'],
  ['linf', 'L∞'],
] as const;

export interface Finding {
  readonly chart: Chart;
  readonly text: string;
}

/** A line of second order, a little below the first curve. */
function guideBelow({ x, y }: Curve): Curve {
  const along = [x[0], x[x.length - 1]];
  const height = y[y.length - 1] / 2;
  return {
    name: 'order 2',
    x: along,
    y: along.map((cells) => height * (along[1] / cells) ** 2),
    style: 'dashes',
  };
}

function chartOf(label: string, unit: string, curves: readonly Curve[]): Chart {
  return {
    x: { label: 'cells along x', unit: '', isLogarithmic: true },
    y: { label, unit, isLogarithmic: true },
    curves: curves[0].x.length > 1 ? [...curves, guideBelow(curves[0])] : curves,
  };
}

const orderText = (order: number | undefined): string =>
  Number.isFinite(order) ? Number(order).toFixed(2) : 'unknown';

function ofField({ runs, fields }: Convergence, name: string): Finding {
  const { against, norms, orders } = fields[name];
  const x = norms.map((_norms, run) => runs[run].cells[0]);
  const curves = NORMS.map(([key, label]): Curve => ({
    name: label,
    x,
    y: norms.map((norm) => norm[key]),
    style: 'dots',
  }));
  const last = orders.at(-1);
  return {
    chart: chartOf(
      against === 'exact' ? 'error' : 'change to the next run',
      unitOfField(name),
      curves,
    ),
    text: last
      ? `Order ${NORMS.map(([key, label]) => `${orderText(last[key])} in ${label}`).join(', ')}`
      : 'An order takes one more run.',
  };
}

function ofMonitor({ runs, monitors }: Convergence, name: string, isPlanar: boolean): Finding {
  const { values, behaviour, order, extrapolated, uncertainty } = monitors[name];
  const unit = unitOfMonitor(name, isPlanar);
  const y = values.slice(1).map((value, run) => Math.abs(value - values[run]));
  const x = y.map((_change, run) => runs[run].cells[0]);
  const best = formatNumber(extrapolated ?? values.at(-1) ?? NaN, 6);
  const spread = uncertainty === undefined ? '' : ` ± ${formatNumber(uncertainty, 2)}`;
  const manner = { converging: `order ${orderText(order)}`, assumed: 'order assumed' };
  const how = behaviour === 'converging' || behaviour === 'assumed' ? manner[behaviour] : behaviour;
  return {
    chart: chartOf('change to the next run', unit, [{ name, x, y, style: 'dots' }]),
    text: `${`${best}${spread} ${unit}`.trim()}, ${how}`,
  };
}

export const quantitiesOf = ({ fields, monitors }: Convergence): string[] => [
  ...Object.keys(fields),
  ...Object.keys(monitors),
];

export const findingOf = (study: Convergence, name: string, isPlanar: boolean): Finding =>
  Object.hasOwn(study.fields, name) ? ofField(study, name) : ofMonitor(study, name, isPlanar);
