import { rmdir } from 'node:fs/promises';
import { packError } from '../../solver/common/errors.ts';
import type { Link } from '../../solver/messages/link.ts';
import type { RunId } from '../../solver/messages/view.ts';
import type { Portion, Snapshot } from '../../solver/output/snapshot.ts';
import type { SolverCalls } from '../../solver/process/solver-calls.ts';
import type { RunState } from './protocol.ts';
import { type Runtime, SolverProcess } from './solver-process.ts';

/** How long a solver has to stop in good order when Kerf closes. */
const CLOSING_MS = 10_000;

type Work = (calls: Link<SolverCalls>) => Promise<Partial<RunState>>;

/** A run or a study, in a process of its own. */
export class SolverTask {
  state: RunState;
  readonly #solver: SolverProcess;
  readonly #work: Promise<void>;

  constructor(runtime: Runtime, run: RunId & Pick<RunState, 'study'>, work: Work) {
    const onProgress = (progress: RunState['progress']): void => this.#update({ progress });
    this.state = { ...run, status: 'running' };
    this.#solver = new SolverProcess({ ...runtime, role: 'The solver', onProgress });
    this.#work = this.#run(work);
  }

  get isActive(): boolean {
    return this.#isSolving || this.state.status === 'stopping';
  }

  /** Asks the solver to stop after its step. Asked again, it ends the process. */
  stop(): void {
    if (this.state.status === 'stopping') return this.#solver.kill();
    if (!this.#isSolving) return;
    this.#update({ status: 'stopping' });
    void this.#solver.calls.stop.asEvent();
  }

  pause(isPaused: boolean): void {
    if (!this.#isSolving) return;
    this.#update({ status: isPaused ? 'paused' : 'running' });
    void this.#solver.calls.pause.asEvent(isPaused);
  }

  async sample(portion: Portion): Promise<Snapshot | undefined> {
    // If the solver dies meanwhile, the state says why.
    return this.isActive ? this.#solver.calls.sample(portion).catch(() => undefined) : undefined;
  }

  async close(): Promise<void> {
    const deadline = setTimeout(() => this.#solver.kill(), CLOSING_MS);
    if (this.#isSolving) this.stop();
    await this.#work;
    clearTimeout(deadline);
  }

  get #isSolving(): boolean {
    return this.state.status === 'running' || this.state.status === 'paused';
  }

  #update(change: Partial<RunState>): void {
    this.state = { ...this.state, ...change };
  }

  async #run(work: Work): Promise<void> {
    try {
      this.#update(await work(this.#solver.calls));
    } catch (error) {
      const wasAskedToStop = this.state.status === 'stopping';
      this.#update(
        wasAskedToStop ? { status: 'stopped' } : { status: 'failed', error: packError(error) },
      );
      await rmdir(this.state.folder).catch(() => {}); // only a folder that nothing was written to goes
    }
    this.#solver.kill();
  }
}
