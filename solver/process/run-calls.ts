import { setTimeout as sleep } from 'node:timers/promises';
import { loadCaseText } from '../case/load-case.ts';
import type { RunId } from '../messages/view.ts';
import type { Portion, Snapshot } from '../output/snapshot.ts';
import { type Run, startRun } from '../run/start-run.ts';
import type { Summary } from '../run/summary.ts';
import { converge } from '../studies/converge.ts';
import type { StudyOptions } from '../studies/series.ts';
import { sweep, type Variation } from '../studies/sweep.ts';
import type { SolverEvents } from './solver-calls.ts';

/** After each sample, the solver is left alone for this many times as long as that took. */
const REST_PER_SAMPLE = 25;

/** The calls of a process that solves. Its ranks are threads, so it can answer while they work. */
export function runCalls({ onProgress }: Pick<SolverEvents, 'onProgress'>) {
  let current: Run | undefined;
  let work: Promise<unknown> | undefined;
  let rested: Promise<unknown> = Promise.resolve();
  const stopping = new AbortController();
  async function study(
    { source, folder }: RunId,
    carryOut: (options: StudyOptions) => Promise<Pick<Summary, 'status'>>,
  ): Promise<Summary['status']> {
    const setup = loadCaseText(source.text, source);
    const result = carryOut({ setup, out: folder, onProgress, signal: stopping.signal });
    work = result;
    return (await result).status;
  }
  return {
    run({ source, folder, isResumed }: RunId & { isResumed?: boolean }): Promise<Summary> {
      const setup = loadCaseText(source.text, source);
      current = startRun({ setup, out: folder, isResumed, onProgress });
      return (work = current.summary);
    },
    converge: ({ factors, ...run }: RunId & { factors: readonly number[] }) =>
      study(run, (shared) => converge({ ...shared, factors })),
    sweep: ({ variations, ...run }: RunId & { variations: readonly Variation[] }) =>
      study(run, (shared) => sweep({ ...shared, variations })),
    pause: (isPaused: boolean) => current?.pause(isPaused),
    /** Resolves once the run or the study has ended. */
    async stop(): Promise<void> {
      current?.stop();
      stopping.abort();
      await work?.catch(() => {});
    },
    sample(portion: Portion): Promise<Snapshot | undefined> {
      const snapshot = rested.then(() => current?.sample(portion));
      rested = snapshot.then((taken) => sleep(REST_PER_SAMPLE * (taken?.milliseconds ?? 0)));
      return snapshot;
    },
  };
}
