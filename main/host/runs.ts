import { join, parse } from 'node:path';
import { RunError } from '../../solver/common/errors.ts';
import type { CaseText } from '../../solver/messages/case-text.ts';
import type { Link } from '../../solver/messages/link.ts';
import type { RunId } from '../../solver/messages/view.ts';
import type { Folders } from '../../solver/process/folders.ts';
import { RUNS_FOLDER } from '../../solver/process/past-runs.ts';
import type { SolverCalls } from '../../solver/process/solver-calls.ts';
import type { Variation } from '../../solver/studies/sweep.ts';
import { makeNumberedFolder } from './files.ts';
import type { RunState } from './protocol.ts';
import type { Runtime } from './solver-process.ts';
import { SolverTask } from './solver-task.ts';

/**
 * The latest run and the latest study, of which one goes at a time. They belong to the host, so
 * they go on while a window reloads or reconnects.
 */
export class Runs {
  run?: SolverTask;
  study?: SolverTask;
  readonly #runtime: Runtime;
  readonly #folders: Folders;

  constructor(runtime: Runtime, folders: Folders) {
    this.#runtime = runtime;
    this.#folders = folders;
  }

  get isRunning(): boolean {
    return Boolean(this.run?.isActive || this.study?.isActive);
  }

  async start(source: CaseText): Promise<RunState> {
    return this.#solve({ source, folder: await this.#newFolder(source) }, false);
  }

  /** Goes on from the run's newest checkpoint. */
  resume(run: RunId): RunState {
    return this.#solve(run, true);
  }

  startStudy(source: CaseText, factors: readonly number[]): Promise<RunState> {
    return this.#carryOut('study', source, (calls, run) => calls.converge({ ...run, factors }));
  }

  startSweep(source: CaseText, variations: readonly Variation[]): Promise<RunState> {
    return this.#carryOut('sweep', source, (calls, run) => calls.sweep({ ...run, variations }));
  }

  async close(): Promise<void> {
    await Promise.all([this.run?.close(), this.study?.close()]);
  }

  #solve(run: RunId, isResumed: boolean): RunState {
    this.#checkIsFree();
    this.run = new SolverTask(this.#runtime, run, async (calls) => {
      const summary = await calls.run({ ...run, isResumed });
      return { status: summary.status, summary };
    });
    return this.run.state;
  }

  async #carryOut(
    study: NonNullable<RunState['study']>,
    source: CaseText,
    work: (calls: Link<SolverCalls>, run: RunId) => Promise<RunState['status']>,
  ): Promise<RunState> {
    const run = { source, folder: await this.#newFolder(source, `-${study}`) };
    this.#checkIsFree();
    this.study = new SolverTask(this.#runtime, { ...run, study }, async (calls) => ({
      status: await work(calls, run),
    }));
    return this.study.state;
  }

  #checkIsFree(): void {
    const kind = this.study?.isActive ? this.study.state.study : 'run';
    if (this.isRunning)
      throw new RunError(`A ${kind} is under way. Stop it before starting another.`);
  }

  #newFolder({ folder, file }: CaseText, suffix = ''): Promise<string> {
    this.#checkIsFree();
    return makeNumberedFolder(
      this.#folders.check(join(folder, RUNS_FOLDER)),
      parse(file).name + suffix,
    );
  }
}
