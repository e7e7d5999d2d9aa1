import { setTimeout as sleep } from 'node:timers/promises';
import { loadCaseText } from '../case/load-case.ts';
import type { RunId } from '../messages/view.ts';
import type { Portion, Snapshot } from '../output/snapshot.ts';
import { type Run, startRun } from '../run/start-run.ts';
import type { Summary } from '../run/summary.ts';
import type { SolverEvents } from './solver-calls.ts';

/** After each sample, the solver is left alone for this many times as long as that took. */
const REST_PER_SAMPLE = 25;

/** The calls of a process that solves. Its ranks are threads, so it can answer while they work. */
export function runCalls(events: Pick<SolverEvents, 'onProgress'>) {
  let current: Run | undefined;
  let rested: Promise<unknown> = Promise.resolve();
  return {
    run({ source, folder }: RunId): Promise<Summary> {
      const setup = loadCaseText(source.text, source);
      current = startRun({ setup, out: folder, onProgress: events.onProgress });
      return current.summary;
    },
    /** Resolves once the run has ended. */
    async stop(): Promise<void> {
      current?.stop();
      await current?.summary.catch(() => {});
    },
    sample(portion: Portion): Promise<Snapshot | undefined> {
      const snapshot = rested.then(() => current?.sample(portion));
      rested = snapshot.then((taken) => sleep(REST_PER_SAMPLE * (taken?.milliseconds ?? 0)));
      return snapshot;
    },
  };
}
