import { loadCaseText } from '../case/load-case.ts';
import { type CaseText } from '../messages/case-text.ts';
import { type Run, startRun } from '../run/start-run.ts';
import type { Summary } from '../run/summary.ts';
import type { Vector } from '../common/vector.ts';
import { slabOf } from '../view/build-slice.ts';
import { fieldSliceOf } from '../view/field-slice.ts';
import type { FieldSlice, Plane } from '../view/scene.ts';
import type { SolverEvents } from './solver-calls.ts';

export interface FieldRequest {
  readonly plane: Plane;
  readonly name: string;
}

/** The calls of a process that solves. Its ranks are threads, so it can answer while they work. */
export function runCalls(events: SolverEvents) {
  let current: { run: Run; cells: Vector } | undefined;
  return {
    run({ source, folder }: { source: CaseText; folder: string }): Promise<Summary> {
      const setup = loadCaseText(source.text, source);
      const run = startRun({ setup, out: folder, onProgress: events.onProgress });
      current = { run, cells: setup.domain.cells };
      return run.summary;
    },
    /** Resolves once the run has ended. */
    async stop(): Promise<void> {
      current?.run.stop();
      await current?.run.summary.catch(() => {});
    },
    async liveField({ plane, name }: FieldRequest): Promise<FieldSlice | undefined> {
      const snapshot = await current?.run.sample(slabOf(current.cells, plane));
      return snapshot && fieldSliceOf(snapshot, name);
    },
  };
}
