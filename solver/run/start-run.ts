import { availableParallelism, totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import { refinementOf } from '../adapt/schedule.ts';
import type { Case } from '../case/schema/case.ts';
import { boxOfSize, cellCount } from '../common/box.ts';
import { unpackError } from '../common/errors.ts';
import { loadImports } from '../import/load-imports.ts';
import { modelKindOf } from '../models/models.ts';
import type { Portion, Snapshot } from '../output/snapshot.ts';
import { createThreadLink } from '../parallel/threads.ts';
import { checkFolder } from './folder.ts';
import type { RankData, RankMessage } from './rank-messages.ts';
import type { Job } from './simulation.ts';
import type { Progress, Summary } from './summary.ts';
import type { Request } from './supervision.ts';

/** With fewer cells than this for each, more threads cost more than they save. */
const CELLS_PER_THREAD = 16_000;

/** The build puts every program in one folder. */
const RANK_THREAD = new URL(/* @vite-ignore */ 'rank-thread.js', import.meta.url);

export interface RunOptions {
  readonly setup: Case;
  /** A new or empty folder, or with `overwrite` that of an earlier run. */
  readonly out: string;
  readonly overwrite?: boolean;
  readonly threads?: number;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Run {
  /** Bad input rejects it with an `InputError`. A run that fails resolves it, with that status. */
  readonly summary: Promise<Summary>;
  /** Ends the run after its current step, with a last frame and its summary. */
  stop(): void;
  /** The frames' fields and any derived `fields` after the current step, until the run has ended. */
  sample(portion: Portion): Promise<Snapshot | undefined>;
}

/** What is refined is taken to be a wall or a front, so its cells grow as an area does. */
function defaultThreads(setup: Case): number {
  const { domain, refinement } = setup;
  const growth = refinement.ratios.reduce(
    (sum, _, level) => sum + refinementOf(setup, level + 1) ** (domain.dimension - 1),
    1,
  );
  const useful = Math.ceil((growth * cellCount(boxOfSize(domain.cells))) / CELLS_PER_THREAD);
  return Math.min(availableParallelism(), useful);
}

async function prepareJob({ setup, out, overwrite = false }: RunOptions): Promise<Job> {
  modelKindOf(setup).check(setup);
  checkFolder(out, overwrite);
  const start = performance.now();
  const imports = await loadImports(setup);
  return { setup, imports, out, importSeconds: (performance.now() - start) / 1000 };
}

function startRanks(job: Job, size: number): Worker[] {
  const link = createThreadLink(size);
  const resourceLimits = {
    maxOldGenerationSizeMb: totalmem() / 2 ** 20,
    maxYoungGenerationSizeMb: 96,
  };
  return Array.from({ length: size }, (_, rank) => {
    const workerData: RankData = { job, link, rank };
    return new Worker(RANK_THREAD, { workerData, resourceLimits });
  });
}

class ThreadedRun implements Run {
  readonly summary: Promise<Summary>;
  private readonly options: RunOptions;
  private workers: Worker[] = [];
  private readonly unsent: Request[] = [];
  private readonly samplers: ((snapshot?: Snapshot) => void)[] = [];
  private hasEnded = false;

  constructor(options: RunOptions) {
    this.options = options;
    this.summary = this.run().finally(() => this.end());
  }

  stop(): void {
    this.request({ kind: 'stop' });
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
    const { setup, threads = defaultThreads(setup), onProgress } = this.options;
    this.workers = startRanks(await prepareJob(this.options), threads);
    for (const request of this.unsent) this.request(request);
    return new Promise((resolve, reject) => {
      const receive = (message: RankMessage): void => {
        if (message.kind === 'progress') onProgress?.(message.progress);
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
  }
}

/** Runs a case on worker threads, and leaves the calling thread free. */
export const startRun = (options: RunOptions): Run => new ThreadedRun(options);
