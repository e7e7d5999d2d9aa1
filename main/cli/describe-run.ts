import { rounded } from '../../solver/common/numbers.ts';
import { describeShares } from '../../solver/common/stopwatch.ts';
import type { Summary, Total } from '../../solver/run/summary.ts';
import { formatDuration } from './progress-bar.ts';

const short = (value: number): string => String(rounded(value));

function section<Value>(
  title: string,
  rows: Readonly<Record<string, Value>>,
  describe: (value: Value) => string,
): string[] {
  const names = Object.keys(rows);
  if (names.length === 0) return [];
  const width = Math.max(...names.map((name) => name.length));
  return ['', title, ...names.map((name) => `  ${name.padEnd(width)}  ${describe(rows[name])}`)];
}

function describeTotal({ initial, final, inflow }: Total): string {
  const size = Math.max(Math.abs(initial), Math.abs(final), Number.MIN_VALUE);
  const drift = Math.abs((final - initial - inflow) / size).toExponential(1);
  return `${short(initial)} to ${short(final)}, with ${short(inflow)} let in (drift ${drift})`;
}

const describeValues = (values: object): string =>
  Object.entries(values)
    .map(([name, value]: [string, number]) => `${name} ${short(value)}`)
    .join(', ');

export function describeRun(summary: Summary, folder: string): string {
  const { status, time, steps, mesh, seconds, threads } = summary;
  const phases = Object.entries(seconds).map(
    ([phase, spent]) => `${phase} ${formatDuration(spent)}`,
  );
  const course = steps > 0 ? ` at t = ${short(time)} s, after ${steps} steps` : '';
  return [
    `The run ${summary.steady ? 'became steady' : status}${course} on ${mesh.cells} cells.`,
    `Time on ${threads} ${threads === 1 ? 'thread' : 'threads'}: ${phases.join(', ')}.`,
    ...section('Stages', summary.stages ?? {}, describeShares),
    ...section('Totals', summary.totals, describeTotal),
    ...section(
      'Ranges',
      summary.ranges,
      ([least, greatest]) => `${short(least)} to ${short(greatest)}`,
    ),
    ...section('Errors', summary.errors, describeValues),
    ...section('Monitors', summary.monitors, describeValues),
    ...mesh.warnings
      .concat(summary.warnings ?? [])
      .flatMap((warning) => ['', `Warning: ${warning}`]),
    '',
    `The results are in ${folder}`,
  ].join('\n');
}
