import { describeShares, type Times } from '../common/stopwatch.ts';
import type { Summary } from '../run/summary.ts';

/** Far more than any cache holds. */
const COPIED_BYTES = 2 ** 28;
const COPIES = 6;

let knownBandwidth: number | undefined;

function measureBandwidth(): number {
  const [from, to] = [1, 2].map((entry) => new Uint8Array(COPIED_BYTES).fill(entry));
  const times = Array.from({ length: COPIES }, () => {
    const start = performance.now();
    to.set(from);
    return (performance.now() - start) / 1000;
  });
  return (2 * COPIED_BYTES) / Math.min(...times);
}

/** The bytes that one core reads and writes in a second, in the quickest of some large copies. */
export const bandwidth = (): number => (knownBandwidth ??= measureBandwidth());

export const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(0);

export const microsecondsPerUpdate = ({ seconds, cellUpdates }: Summary): number =>
  (1e6 * seconds.solve) / cellUpdates;

export const timeRow = (name: string, seconds: number, stages: Times = {}): string[] => [
  name,
  `${seconds.toFixed(2)} s`,
  describeShares(stages),
];

export const memoryRow = (bytes: number, cells: number): string[] => [
  'peak memory',
  `${megabytes(bytes)} MB`,
  `${(bytes / cells).toFixed(0)} bytes a cell, with the runtime`,
];

/** `bytes` is the least that any method must move, so the share is a lower bound. */
export function bandwidthRow(bytes: number, seconds: number, counted: string): string[] {
  const percent = (100 * bytes) / seconds / bandwidth();
  return ['share of bandwidth', `${percent.toPrecision(2)}%`, `counting ${counted}`];
}

export function runRows(summary: Summary): string[][] {
  const { mesh, steps, seconds, stages, peakMemoryBytes } = summary;
  const course = `${steps} steps, ${microsecondsPerUpdate(summary).toFixed(3)} µs a cell a step`;
  return [
    ['cells', String(mesh.cells), steps > 0 ? course : ''],
    timeRow('setup', seconds.setup, stages?.setup),
    timeRow('solve', seconds.solve, stages?.solve),
    timeRow('output', seconds.output, stages?.output),
    memoryRow(peakMemoryBytes, mesh.cells),
  ];
}
