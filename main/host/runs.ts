import { join, parse } from 'node:path';
import { rmdir } from 'node:fs/promises';
import { packError, RunError } from '../../solver/common/errors.ts';
import type { CaseText } from '../../solver/messages/case-text.ts';
import type { Portion, Snapshot } from '../../solver/output/snapshot.ts';
import { RUNS_FOLDER } from '../../solver/process/past-runs.ts';
import { makeNumberedFolder } from './files.ts';
import type { Folders } from '../../solver/process/folders.ts';
import type { RunState } from './protocol.ts';
import { type Runtime, SolverProcess } from './solver-process.ts';

/** How long a solver has to stop in good order when Kerf closes. */
const CLOSING_MS = 10_000;

/** The latest run. It belongs to the host, so it goes on while a window reloads or reconnects. */
export class Runs {
  readonly #solver: SolverProcess;
  readonly #folders: Folders;
  #state?: RunState;
  #work?: Promise<void>;

  constructor(runtime: Runtime, folders: Folders) {
    this.#folders = folders;
    this.#solver = new SolverProcess({
      ...runtime,
      role: 'The solver',
      onProgress: (progress) => this.#update({ progress }),
    });
  }

  get state(): RunState | undefined {
    return this.#state;
  }

  get isRunning(): boolean {
    return this.#work !== undefined;
  }

  async start(source: CaseText): Promise<RunState | undefined> {
    if (this.isRunning) throw new RunError('A run is under way. Stop it before starting another.');
    const parent = this.#folders.check(join(source.folder, RUNS_FOLDER));
    const folder = makeNumberedFolder(parent, parse(source.file).name);
    this.#work = folder
      .then((out) => this.#run(source, out))
      .catch(() => {}) // the caller hears of it below
      .finally(() => (this.#work = undefined));
    await folder;
    return this.#state;
  }

  /** Asks the solver to stop after its step. Asked again, it ends the process. */
  stop(): void {
    if (this.#state?.status === 'stopping') return this.#solver.kill();
    if (this.#state?.status !== 'running') return;
    this.#update({ status: 'stopping' });
    void this.#solver.calls.stop.asEvent();
  }

  async sample(folder: string, portion: Portion): Promise<Snapshot | undefined> {
    if (this.#state?.folder !== folder || this.#state.status !== 'running') return undefined;
    // If the solver dies meanwhile, the run's state says why.
    return this.#solver.calls.sample(portion).catch(() => undefined);
  }

  async close(): Promise<void> {
    const deadline = setTimeout(() => this.#solver.kill(), CLOSING_MS);
    if (this.#state?.status === 'running') this.stop();
    await this.#work;
    clearTimeout(deadline);
  }

  #update(change: Partial<RunState>): void {
    this.#state &&= { ...this.#state, ...change };
  }

  async #run(source: CaseText, folder: string): Promise<void> {
    this.#state = { source, folder, status: 'running' };
    try {
      const summary = await this.#solver.calls.run({ source, folder });
      this.#update({ status: summary.status, summary });
    } catch (error) {
      await rmdir(folder).catch(() => {}); // only a folder that nothing was written to goes
      const wasAskedToStop = this.#state.status === 'stopping';
      this.#update(
        wasAskedToStop ? { status: 'stopped' } : { status: 'failed', error: packError(error) },
      );
    }
    this.#solver.kill();
  }
}
