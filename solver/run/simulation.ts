import type { Case } from '../case/schema/case.ts';
import { InputError, RunError } from '../common/errors.ts';
import type { Imports } from '../import/imports.ts';
import type { Engine } from '../kernel/engine.ts';
import { buildMesh } from '../mesh/build-mesh.ts';
import { modelKindOf } from '../models/models.ts';
import { createMeasure } from '../operators/statistics.ts';
import type { Communicator } from '../parallel/communicator.ts';
import { Clock } from './clock.ts';
import type { MonitorContext } from './monitors.ts';
import { Recorder } from './recorder.ts';
import { conservedTotals, errorNorms, stateHash } from './results.ts';
import { Stopwatch } from './stopwatch.ts';
import { type Progress, type Summary, SUMMARY_VERSION } from './summary.ts';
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

function prepare({ setup, imports }: Job, { engine, communicator }: Rank): MonitorContext {
  const kind = modelKindOf(setup);
  const mesh = buildMesh(setup, imports, communicator, { bytesPerCell: kind.bytesPerCell });
  const model = kind.create({ setup, mesh, engine, communicator });
  return { setup, mesh, model, measure: createMeasure(model.space, model.evaluator) };
}

/** The program that every rank runs. Making it and running it are collective. */
export class Simulation {
  private readonly rank: Rank;
  private readonly stopwatch: Stopwatch<keyof Summary['seconds']>;
  private readonly context: MonitorContext;
  private readonly clock: Clock;
  private readonly recorder: Recorder;
  private lastReport = -Infinity;

  constructor(job: Job, rank: Rank) {
    this.rank = rank;
    this.stopwatch = new Stopwatch({ setup: job.importSeconds, solve: 0, output: 0 });
    this.context = this.stopwatch.time('setup', () => prepare(job, rank));
    this.recorder = this.stopwatch.time('setup', () => new Recorder(this.context, job.out));
    this.clock = new Clock(job.setup);
  }

  run(): Summary {
    const { context, recorder, clock, stopwatch } = this;
    const initialTotals = conservedTotals(context, 0);
    let outcome = this.attempt(() => this.march());
    const lastFrame = this.attempt(() => {
      stopwatch.time('output', () => recorder.recordFrame(clock.time));
      return outcome;
    });
    if (outcome.status !== 'failed') outcome = lastFrame;
    const summary = this.summarise(outcome, initialTotals);
    recorder.writeSummary(summary);
    return summary;
  }

  private march(): Outcome {
    const { context, clock, recorder, stopwatch } = this;
    const { model } = context;
    // A step of no length gives the monitors the fluxes of the initial state.
    stopwatch.time('setup', () => model.advance(0, 0));
    recorder.readGauges(0);
    stopwatch.time('output', () => recorder.recordFrame(0));
    for (;;) {
      this.reportProgress();
      const isAskedToStop = stopwatch.time('output', () =>
        serveRequests(this.rank.supervisor, model, clock.time),
      );
      if (clock.hasEnded) return { status: 'finished' };
      if (isAskedToStop || clock.isOutOfSteps) return { status: 'stopped' };
      const isFrameDue = stopwatch.time('solve', () => this.step());
      stopwatch.time('output', () => {
        recorder.recordStep(clock.time);
        if (isFrameDue) recorder.recordFrame(clock.time);
      });
    }
  }

  private step(): boolean {
    const { clock, context } = this;
    const step = clock.nextStep(context.model);
    if (!(step.until > clock.time)) {
      throw new RunError(
        `The step has fallen to ${step.dt} s at t = ${clock.time} s, so time stands still.`,
      );
    }
    context.model.advance(clock.time, step.dt);
    return clock.advance(step);
  }

  /** Errors of these two kinds are thrown on every rank alike, so the run can still wind up. */
  private attempt(work: () => Outcome): Outcome {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof RunError || error instanceof InputError)) throw error;
      return { status: 'failed', failure: error.message };
    }
  }

  private reportProgress(): void {
    const { steps, time, fraction } = this.clock;
    const isDue = fraction === 1 || performance.now() - this.lastReport >= PROGRESS_INTERVAL_MS;
    if (this.rank.communicator.rank > 0 || !isDue) return;
    this.lastReport = performance.now();
    const { solve, output } = this.stopwatch.seconds;
    const monitors: Progress['monitors'] = Object.fromEntries(
      Object.entries(this.recorder.readings).flatMap(([name, reading]) =>
        Object.entries(reading).map(([quantity, value]) => [`${name}.${quantity}`, value]),
      ),
    );
    const secondsLeft = steps > 1 ? ((solve + output) * (1 - fraction)) / fraction : undefined;
    this.rank.supervisor.sendProgress({ steps, time, fraction, secondsLeft, monitors });
  }

  private summarise(outcome: Outcome, initialTotals: Record<string, number>): Summary {
    const { context, clock } = this;
    const { model, mesh } = context;
    const inflow = model.inflow();
    const totals = Object.entries(conservedTotals(context, clock.time)).map(
      ([name, final]) =>
        [name, { initial: initialTotals[name], final, inflow: inflow[name] }] as const,
    );
    return {
      version: SUMMARY_VERSION,
      ...outcome,
      steps: clock.steps,
      time: clock.time,
      cellUpdates: clock.steps * mesh.report.cells,
      threads: this.rank.communicator.size,
      mesh: mesh.report,
      seconds: this.stopwatch.seconds,
      peakMemoryBytes: 1024 * process.resourceUsage().maxRSS,
      totals: Object.fromEntries(totals),
      ranges: model.ranges(),
      errors: errorNorms(context, clock.time),
      monitors: this.recorder.readings,
      linear: { solves: 0, iterations: 0, mostIterations: 0 },
      stateHash: stateHash(model),
    };
  }
}
