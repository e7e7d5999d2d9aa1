import type { Case } from '../case/schema/case.ts';
import { InputError, RankError, RunError } from '../common/errors.ts';
import { stage, Stopwatch } from '../common/stopwatch.ts';
import type { Imports } from '../import/imports.ts';
import type { Engine } from '../kernel/engine.ts';
import type { TransientModel } from '../models/model.ts';
import type { Communicator } from '../parallel/communicator.ts';
import { CountingCommunicator } from '../parallel/traffic.ts';
import { Keeper } from './checkpoint/keeper.ts';
import { March } from './march.ts';
import { rarefactionWarning } from './rarefaction.ts';
import { Recorder } from './recorder.ts';
import { baseFields, errorNorms, peakMemory, presentRanges, stateHash } from './results.ts';
import { Setting } from './setting.ts';
import { type Summary, SUMMARY_VERSION } from './summary.ts';
import { Supervision, type Supervisor } from './supervision.ts';

/** What to run. It is plain data. */
export interface Job {
  readonly setup: Case;
  readonly imports: Imports;
  /** The run's folder, which has been checked. */
  readonly out: string;
  /** The seconds that went into reading the case's files. */
  readonly importSeconds: number;
  /** Whether to go on from the newest checkpoint in that folder. */
  readonly isResumed?: boolean;
  /** A run whose folder will be thrown away writes no checkpoint. */
  readonly isThrowaway?: boolean;
  /** The longest wall time between checkpoints. */
  readonly checkpointSeconds?: number;
  /** Whether to send the supervisor the last fields on the base level. */
  readonly sendsFields?: boolean;
}

export interface Rank {
  readonly engine: Engine;
  readonly communicator: Communicator;
  readonly supervisor: Supervisor;
}

type Outcome = Pick<Summary, 'status' | 'failure'>;

/** Errors of these two kinds are thrown on every rank alike, so the run can still wind up. */
function attempt(work: () => Outcome): Outcome {
  try {
    return work();
  } catch (error) {
    const isExplained = error instanceof RunError || error instanceof InputError;
    if (!isExplained || error instanceof RankError) throw error;
    return { status: 'failed', failure: error.message };
  }
}

/** The program that every rank runs. Making it and running it are collective. */
export class Simulation {
  private readonly job: Job;
  private readonly communicator: CountingCommunicator;
  private readonly supervisor: Supervisor;
  private readonly stopwatch: Stopwatch<keyof Summary['seconds']>;
  private readonly keeper: Keeper;
  private readonly setting: Setting;
  private readonly recorder: Recorder;
  private readonly warnings: string[] = [];
  private rarefaction?: string;

  constructor(job: Job, rank: Rank) {
    const { engine, supervisor } = rank;
    const communicator = (this.communicator = new CountingCommunicator(rank.communicator));
    const reading = job.importSeconds;
    const stopwatch = (this.stopwatch = new Stopwatch({
      setup: { reading },
      solve: {},
      output: {},
    }));
    this.job = job;
    this.supervisor = supervisor;
    const warn = (warning: string): void => {
      this.warnings.push(warning);
      if (communicator.rank === 0) supervisor.sendWarning(warning);
    };
    [this.keeper, this.setting, this.recorder] = stopwatch.time('setup', () => {
      const keeper = new Keeper(job, communicator, warn);
      const setting = new Setting(job, { engine, communicator }, keeper.resumed);
      const recorder = new Recorder(setting, job.out, keeper.resumed?.recorder);
      keeper.tidy();
      return [keeper, setting, recorder] as const;
    });
  }

  run(): Summary {
    const { model } = this.setting;
    const summary = 'solve' in model ? this.runSteady() : this.runTransient(model);
    if (this.job.sendsFields) {
      const fields = baseFields(this.setting.solution, summary.time);
      if (this.communicator.rank === 0) this.supervisor.sendFields(fields);
    }
    return { ...summary, ...this.windUp(summary, () => this.recorder.writeSummary(summary)) };
  }

  private runSteady(): Summary {
    const { setting, recorder, stopwatch } = this;
    const solved = attempt(() => {
      stopwatch.time('solve', () => setting.settle());
      stopwatch.time('output', () => recorder.recordStep(0));
      return { status: 'finished' };
    });
    const outcome = this.windUp(solved, () => recorder.recordFrame(0));
    const ranges = presentRanges(setting.solution);
    const cellUpdates = setting.model.mesh.report.cells;
    return this.summarise(outcome, { steps: 0, time: 0, cellUpdates, totals: {}, ranges });
  }

  private runTransient(model: TransientModel): Summary {
    const { keeper } = this;
    const march = new March(this.setting, model, keeper.resumed?.march);
    const marched = attempt(() => this.follow(march));
    const outcome = this.windUp(marched, () => {
      this.recordFrame(march.clock.time);
      if (marched.status !== 'failed') this.keep(march);
    });
    return this.summarise(outcome, march.summarise());
  }

  private follow(march: March): Outcome {
    const { job, recorder, stopwatch } = this;
    const { clock } = march;
    stopwatch.time('setup', () => stage('start', () => march.start()));
    stopwatch.time('output', () => {
      recorder.recordStart();
      this.watchRarefaction(clock.time);
    });
    const supervision = new Supervision(this.supervisor, { march, recorder, stopwatch }, job);
    for (let isCheckpointDue = false; ;) {
      const orders = supervision.attend();
      if (march.hasEnded) return { status: 'finished' };
      if (orders.has('stop') || clock.isOutOfSteps) return { status: 'stopped' };
      if (isCheckpointDue || orders.has('checkpoint')) {
        stopwatch.time('output', () => this.keep(march));
      }
      const due = stopwatch.time('solve', () => march.step());
      stopwatch.time('output', () => {
        recorder.recordStep(clock.time);
        if (due.frame) this.recordFrame(clock.time);
      });
      isCheckpointDue = due.checkpoint;
    }
  }

  private keep(march: March): void {
    stage('checkpoints', () => this.keeper.save(march, this.recorder));
  }

  private recordFrame(time: number): void {
    this.recorder.recordFrame(time);
    this.watchRarefaction(time);
  }

  /** The supervisor hears of the first finding at once, and the summary has the last. */
  private watchRarefaction(time: number): void {
    const warning = rarefactionWarning(this.setting, time);
    if (!warning) return;
    if (!this.rarefaction && this.communicator.rank === 0) this.supervisor.sendWarning(warning);
    this.rarefaction = warning;
  }

  /** Writes something after the run's end. The first failure is the one that is reported. */
  private windUp(outcome: Outcome, write: () => void): Outcome {
    const written = attempt(() => {
      this.stopwatch.time('output', write);
      return outcome;
    });
    return outcome.status === 'failed' ? outcome : written;
  }

  private summarise(outcome: Outcome, course: ReturnType<March['summarise']>): Summary {
    const { setting, communicator } = this;
    const warnings = this.warnings.concat(this.rarefaction ?? []);
    const { model, solution } = setting;
    return {
      version: SUMMARY_VERSION,
      ...outcome,
      ...course,
      threads: communicator.size,
      ...(communicator.size > 1 && { traffic: communicator.traffic() }),
      mesh: model.mesh.report,
      seconds: { ...this.stopwatch.seconds },
      stages: this.stopwatch.stages,
      peakMemoryBytes: peakMemory(communicator),
      errors: errorNorms(setting, course.time),
      monitors: this.recorder.readings,
      linear: setting.linearCounts,
      stateHash: stateHash(solution),
      ...(warnings.length > 0 && { warnings }),
    };
  }
}
