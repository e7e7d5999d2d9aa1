import { totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import { unpackError } from '../common/errors.ts';
import type { CellFields } from '../output/cell-fields.ts';
import type { Portion, Snapshot } from '../output/snapshot.ts';
import { launcherRank } from '../parallel/launcher.ts';
import { createThreadLink } from '../parallel/threads.ts';
import { lockFolder } from './folder-lock.ts';
import { defaultThreads, type JobOptions, prepareJob } from './job.ts';
import type { RankData, RankMessage } from './rank-messages.ts';
import type { Job } from './simulation.ts';
import type { Progress, Summary } from './summary.ts';
import type { Request } from './supervision.ts';

/** The build puts every program in one folder. */
const RANK_THREAD = new URL(/* @vite-ignore */ 'rank-thread.js', import.meta.url);

export interface RunOptions extends JobOptions {
  readonly threads?: number;
  /** Whether this process is one rank of an MPI job, whose others make the same call. */
  readonly mpi?: boolean;
  readonly onProgress?: (progress: Progress) => void;
  readonly onWarning?: (warning: string) => void;
  /** Gets the last fields on the base level, box by box. */
  readonly onFields?: (fields: readonly CellFields[]) => void;
}

export interface Run {
  /** Bad input rejects it with an `InputError`. A run that fails resolves it, with that status. */
  readonly summary: Promise<Summary>;
  /** Ends the run after its current step, with a last frame, a checkpoint and its summary. */
  stop(): void;
  /** Holds the run after its current step, or lets it go on. It can still be sampled and stopped. */
  pause(isPaused: boolean): void;
  /** Some fields after the current step, until the run has ended. */
  sample(portion: Portion): Promise<Snapshot | undefined>;
}

function startRanks(job: Job, { threads = defaultThreads(job.setup), mpi }: RunOptions): Worker[] {
  const resourceLimits = {
    maxOldGenerationSizeMb: totalmem() / 2 ** 20,
    maxYoungGenerationSizeMb: 96,
  };
  const start = (workerData: RankData): Worker =>
    new Worker(RANK_THREAD, { workerData, resourceLimits });
  if (mpi) return [start({ job })];
  const link = createThreadLink(threads);
  return Array.from({ length: threads }, (_, rank) => start({ job, thread: { link, rank } }));
}

class ThreadedRun implements Run {
  readonly summary: Promise<Summary>;
  private readonly options: RunOptions;
  private workers: Worker[] = [];
  private readonly unsent: Request[] = [];
  private readonly samplers: ((snapshot?: Snapshot) => void)[] = [];
  private unlock?: () => void;
  private hasEnded = false;

  constructor(options: RunOptions) {
    this.options = options;
    this.summary = this.run().finally(() => this.end());
  }

  stop(): void {
    this.request({ kind: 'stop' });
  }

  pause(isPaused: boolean): void {
    this.request({ kind: 'pause', isPaused });
  }

  sample(portion: Portion): Promise<Snapshot | undefined> {
    if (this.hasEnded) return Promise.resolve(undefined);
    this.request({ kind: 'sample', portion });
    return new Promise((resolve) => this.samplers.push(resolve));
  }

  private request(request: Request): void {
    if (this.workers.length > 0) this.workers[0].postMessage(request);
    else this.unsent.push(request);
  }

  private async run(): Promise<Summary> {
    const { options } = this;
    if (!options.mpi || launcherRank() === 0) this.unlock = await lockFolder(options.out);
    const job = { ...(await prepareJob(options)), sendsFields: options.onFields !== undefined };
    this.workers = startRanks(job, options);
    for (const request of this.unsent) this.request(request);
    return new Promise((resolve, reject) => {
      const receive = (message: RankMessage): void => {
        if (message.kind === 'progress') options.onProgress?.(message.progress);
        if (message.kind === 'warning') options.onWarning?.(message.warning);
        if (message.kind === 'fields') options.onFields?.(message.fields);
        if (message.kind === 'sample') this.samplers.shift()?.(message.snapshot);
        if (message.kind === 'summary') resolve(message.summary);
        if (message.kind === 'error') reject(unpackError(message.error));
      };
      for (const worker of this.workers) worker.on('message', receive).on('error', reject);
    });
  }

  /** If one rank has died, the others are waiting for it and must be ended from outside. */
  private async end(): Promise<void> {
    this.hasEnded = true;
    for (const resolve of this.samplers.splice(0)) resolve();
    await Promise.all(this.workers.map((worker) => worker.terminate()));
    this.unlock?.();
  }
}

/** Runs a case on worker threads, and leaves the calling thread free. */
export const startRun = (options: RunOptions): Run => new ThreadedRun(options);
