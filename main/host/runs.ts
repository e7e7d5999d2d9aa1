import { join, parse } from 'node:path';
import { RunError } from '../../solver/common/errors.ts';
import type { CaseText } from '../../solver/messages/case-text.ts';
import type { RunId } from '../../solver/messages/view.ts';
import type { Folders } from '../../solver/process/folders.ts';
import { RUNS_FOLDER } from '../../solver/process/past-runs.ts';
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

  async startStudy(source: CaseText, factors: readonly number[]): Promise<RunState> {
    const study = { source, folder: await this.#newFolder(source, '-study') };
    this.#checkIsFree();
    this.study = new SolverTask(this.#runtime, study, async (calls) => ({
      status: await calls.converge({ ...study, factors }),
    }));
    return this.study.state;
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

  #checkIsFree(): void {
    const kind = this.study?.isActive ? 'study' : 'run';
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
