import type { Case } from '../case/schema/case.ts';
import { InputError, RunError } from '../common/errors.ts';
import type { Imports } from '../import/imports.ts';
import type { Engine } from '../kernel/engine.ts';
import type { TransientModel } from '../models/model.ts';
import type { Communicator } from '../parallel/communicator.ts';
import { March } from './march.ts';
import { Recorder } from './recorder.ts';
import { errorNorms, presentRanges, stateHash } from './results.ts';
import { Setting } from './setting.ts';
import { Stopwatch } from './stopwatch.ts';
import { monitorColumns, type Summary, SUMMARY_VERSION } from './summary.ts';
import { serveRequests, type Supervisor } from './supervision.ts';

const PROGRESS_INTERVAL_MS = 100;

/** What to run. It is plain data. */
export interface Job {
  readonly setup: Case;
  readonly imports: Imports;
  /** The run's folder, which has been checked. */
  readonly out: string;
  /** The seconds that went into reading the case's files. */
  readonly importSeconds: number;
}

export interface Rank {
  readonly engine: Engine;
  readonly communicator: Communicator;
  readonly supervisor: Supervisor;
}

type Outcome = Pick<Summary, 'status' | 'failure'>;

/** The program that every rank runs. Making it and running it are collective. */
export class Simulation {
  private readonly rank: Rank;
  private readonly stopwatch: Stopwatch<keyof Summary['seconds']>;
  private readonly setting: Setting;
  private readonly recorder: Recorder;
  private lastReport = -Infinity;

  constructor(job: Job, rank: Rank) {
    this.rank = rank;
    this.stopwatch = new Stopwatch({ setup: job.importSeconds, solve: 0, output: 0 });
    this.setting = this.stopwatch.time('setup', () => new Setting(job, rank));
    if (!('solve' in this.setting.model)) this.stopwatch.time('setup', () => this.setting.settle());
    this.recorder = this.stopwatch.time('setup', () => new Recorder(this.setting, job.out));
  }

  run(): Summary {
    const { model } = this.setting;
    const summary = 'solve' in model ? this.runSteady() : this.runTransient(model);
    this.recorder.writeSummary(summary);
    return summary;
  }

  private runSteady(): Summary {
    const { setting, recorder, stopwatch } = this;
    const solved = attempt(() => {
      stopwatch.time('solve', () => setting.settle());
      stopwatch.time('output', () => recorder.recordStep(0));
      return { status: 'finished' };
    });
    const outcome = this.withLastFrame(solved, 0);
    const ranges = presentRanges(setting.solution);
    const cellUpdates = setting.model.mesh.report.cells;
    return this.summarise(outcome, { steps: 0, time: 0, cellUpdates, totals: {}, ranges });
  }

  private runTransient(model: TransientModel): Summary {
    const march = new March(this.setting, model);
    const marched = attempt(() => this.follow(march));
    return this.summarise(this.withLastFrame(marched, march.clock.time), march.summarise());
  }

  private follow(march: March): Outcome {
    const { setting, recorder, stopwatch } = this;
    const { clock } = march;
    stopwatch.time('setup', () => march.start());
    recorder.readGauges(0);
    stopwatch.time('output', () => recorder.recordFrame(0));
    for (;;) {
      this.reportProgress(march);
      const isAskedToStop = stopwatch.time('output', () =>
        serveRequests(this.rank.supervisor, setting, clock.time),
      );
      if (march.hasEnded) return { status: 'finished' };
      if (isAskedToStop || clock.isOutOfSteps) return { status: 'stopped' };
      const isFrameDue = stopwatch.time('solve', () => march.step());
      stopwatch.time('output', () => {
        recorder.recordStep(clock.time);
        if (isFrameDue) recorder.recordFrame(clock.time);
      });
    }
  }

  private withLastFrame(outcome: Outcome, time: number): Outcome {
    const written = attempt(() => {
      this.stopwatch.time('output', () => this.recorder.recordFrame(time));
      return outcome;
    });
    return outcome.status === 'failed' ? outcome : written;
  }

  private reportProgress({ clock, hasEnded }: March): void {
    const { steps, time } = clock;
    const fraction = hasEnded ? 1 : clock.fraction;
    const isDue = fraction === 1 || performance.now() - this.lastReport >= PROGRESS_INTERVAL_MS;
    if (this.rank.communicator.rank > 0 || !isDue) return;
    this.lastReport = performance.now();
    const { solve, output } = this.stopwatch.seconds;
    const monitors = monitorColumns(this.recorder.readings);
    const secondsLeft = steps > 1 ? ((solve + output) * (1 - fraction)) / fraction : undefined;
    this.rank.supervisor.sendProgress({ steps, time, fraction, secondsLeft, monitors });
  }

  private summarise(outcome: Outcome, course: ReturnType<March['summarise']>): Summary {
    const { setting } = this;
    const { model, solution } = setting;
    return {
      version: SUMMARY_VERSION,
      ...outcome,
      ...course,
      threads: this.rank.communicator.size,
      mesh: model.mesh.report,
      seconds: this.stopwatch.seconds,
      peakMemoryBytes: 1024 * process.resourceUsage().maxRSS,
      errors: errorNorms(setting, course.time),
      monitors: this.recorder.readings,
      linear: setting.linearCounts,
      stateHash: stateHash(solution),
    };
  }
}

/** Errors of these two kinds are thrown on every rank alike, so the run can still wind up. */
function attempt(work: () => Outcome): Outcome {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RunError || error instanceof InputError)) throw error;
    return { status: 'failed', failure: error.message };
  }
}
