import { rounded } from '../../solver/common/numbers.ts';
import { formatTable } from '../../solver/common/table.ts';
import type { Convergence, FieldConvergence } from '../../solver/studies/converge.ts';
import { formatDuration } from './progress-bar.ts';

const NORMS = ['l1', 'l2', 'linf'] as const;

type Cell = string | number | undefined;

function textOf(cell: Cell): string {
  if (typeof cell === 'string') return cell;
  return Number.isFinite(cell) ? String(rounded(cell!)) : '-';
}

export const tableOf = (rows: readonly (readonly Cell[])[]): string =>
  formatTable(rows.map((row) => row.map(textOf)));

const orderText = (order = NaN): string => (Number.isFinite(order) ? order.toFixed(2) : '-');

function fieldTable(name: string, field: FieldConvergence, grids: readonly string[]): string[] {
  const rows = field.norms.map((norms, run) => [
    grids[run],
    ...NORMS.flatMap((norm) => [
      norms[norm].toExponential(3),
      orderText(field.orders[run - 1]?.[norm]),
    ]),
  ]);
  const title = field.against === 'exact' ? 'error' : 'difference from the next run';
  const heading = ['cells', ...NORMS.flatMap((norm) => [norm, 'order'])];
  return ['', `${name}: ${title}`, tableOf([heading, ...rows])];
}

function monitorTable(monitors: Convergence['monitors'], grids: readonly string[]): string[] {
  const rows = Object.entries(monitors).map(([name, monitor]) => [
    name,
    ...monitor.values,
    orderText(monitor.order),
    monitor.extrapolated,
    monitor.uncertainty?.toExponential(1),
    monitor.behaviour,
  ]);
  const heading = ['', ...grids, 'order', 'extrapolated', 'uncertainty', ''];
  return rows.length > 0 ? ['', 'Monitors', tableOf([heading, ...rows])] : [];
}

export function describeConvergence({ runs, fields, monitors, warnings }: Convergence): string[] {
  const grids = runs.map(({ cells }) => cells.join(' × '));
  const rows = runs.map(({ folder, steps, time, seconds }, run) => [
    folder,
    grids[run],
    steps,
    time,
    formatDuration(seconds),
  ]);
  return [
    tableOf([['run', 'cells', 'steps', 'time', 'took'], ...rows]),
    ...Object.entries(fields).flatMap(([name, field]) => fieldTable(name, field, grids)),
    ...monitorTable(monitors, grids),
    ...warnings.flatMap((warning) => ['', `Warning: ${warning}`]),
  ];
}
