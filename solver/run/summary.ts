import type { Times } from '../common/stopwatch.ts';
import type { MeshReport } from '../mesh/mesh.ts';
import type { ErrorNorms, LinearCounts } from '../models/model.ts';
import type { Traffic } from '../parallel/traffic.ts';

export const SUMMARY_VERSION = 1;

export interface Total {
  readonly initial: number;
  readonly final: number;
  /** What entered through the boundaries over the run, less what left. */
  readonly inflow: number;
}

/** What `summary.json` holds. */
export interface Summary {
  readonly version: number;
  readonly status: 'finished' | 'stopped' | 'failed';
  /** Where, when and why a failed run failed. */
  readonly failure?: string;
  readonly steps: number;
  readonly time: number;
  /** With `time.steady`, whether the run met it. */
  readonly steady?: boolean;
  readonly cellUpdates: number;
  readonly threads: number;
  /** With more than one rank. */
  readonly traffic?: Traffic;
  readonly mesh: MeshReport;
  readonly seconds: { readonly setup: number; readonly solve: number; readonly output: number };
  /** What each of those went into. Summaries of earlier releases lack it. */
  readonly stages?: Readonly<Record<keyof Summary['seconds'], Times>>;
  readonly peakMemoryBytes: number;
  readonly totals: Readonly<Record<string, Total>>;
  readonly ranges: Readonly<Record<string, readonly [number, number]>>;
  readonly errors: Readonly<Record<string, ErrorNorms>>;
  readonly monitors: Readonly<Record<string, Readonly<Record<string, number>>>>;
  readonly linear: LinearCounts;
  readonly stateHash: string;
  /** What a resumed run found amiss with its checkpoints, and where a gas was last too thin. */
  readonly warnings?: readonly string[];
}

/** The monitors' values by their columns in `monitors.csv`. */
export function monitorColumns(readings: Summary['monitors']): Record<string, number> {
  return Object.fromEntries(
    Object.entries(readings).flatMap(([name, reading]) =>
      Object.entries(reading).map(([quantity, value]) => [`${name}.${quantity}`, value]),
    ),
  );
}

/** How far a run has come. */
export interface Progress {
  readonly steps: number;
  readonly time: number;
  /** The share of the run that is done, from 0 to 1. */
  readonly fraction: number;
  /** Unknown until a step has been timed. */
  readonly secondsLeft?: number;
  /** With `time.steady`, the latest measure of what has to fall below it. */
  readonly change?: number;
  /** The latest value of each column of `monitors.csv`. */
  readonly monitors: Readonly<Record<string, number>>;
  /** As they were about a second ago at most, or some slow steps ago. */
  readonly totals: Summary['totals'];
}
