import type { Portion, Snapshot } from '../output/snapshot.ts';
import type { Progress } from '../run/summary.ts';
import type { importCalls } from './import-calls.ts';
import type { resultCalls } from './result-calls.ts';
import type { runCalls } from './run-calls.ts';
import type { viewCalls } from './view-calls.ts';

/** What a solver process is busy with. */
export interface Activity {
  readonly stage: string;
  /** The share that is done, where it is known. */
  readonly fraction?: number;
}

export interface SolverEvents {
  readonly onActivity: (activity: Activity) => void;
  readonly onProgress: (progress: Progress) => void;
  /** The state of the run in `folder`, unless that has ended. */
  readonly sampleRun: (request: {
    folder: string;
    portion: Portion;
  }) => Promise<Snapshot | undefined>;
}

export type SolverCalls = ReturnType<typeof viewCalls> &
  ReturnType<typeof resultCalls> &
  ReturnType<typeof importCalls> &
  ReturnType<typeof runCalls>;
