import type { Case } from '../case/schema/case.ts';
import { required } from '../case/source.ts';
import type { TransientModel } from '../models/model.ts';

/** Two times closer than this share of a step or an interval are the same. */
const SLACK = 1e-9;

export interface Step {
  readonly dt: number;
  /** The time after it, which is exactly a frame's or the end where it reaches one. */
  readonly until: number;
}

export interface Moment {
  readonly time: number;
  readonly steps: number;
}

export interface ClockMemory extends Moment {
  readonly origin: Moment;
}

/** What a step has brought due. */
export interface Due {
  readonly frame: boolean;
  readonly checkpoint: boolean;
}

const START: Moment = { time: 0, steps: 0 };

/** The first multiple of an interval that a time has not reached. */
const nextAfter = (time: number, interval = Infinity): number =>
  (Math.floor((time / interval) * (1 + SLACK)) + 1) * interval;

/** Keeps a run's simulated time, and chooses steps that land on its frames and its end. */
export class Clock {
  time: number;
  steps: number;
  private readonly timing;
  private readonly output: Case['output'];
  /** Fixed steps are counted from here, so that no round-off builds up. */
  private readonly origin: Moment;

  constructor(setup: Case, { time, steps, origin }: ClockMemory = { ...START, origin: START }) {
    this.timing = required(setup, 'time');
    this.output = setup.output;
    this.time = time;
    this.steps = steps;
    const { step = 0 } = this.timing;
    const isInStep = time === origin.time + (steps - origin.steps) * step;
    this.origin = isInStep ? origin : { time, steps };
  }

  get hasEnded(): boolean {
    return this.time >= this.timing.end;
  }

  get isOutOfSteps(): boolean {
    return this.steps >= (this.timing.maxSteps ?? Infinity);
  }

  /** The share of the run that is done. */
  get fraction(): number {
    if (this.hasEnded || this.isOutOfSteps) return 1;
    return Math.max(this.time / this.timing.end, this.steps / (this.timing.maxSteps ?? Infinity));
  }

  /** A fixed step is shortened only to meet the end. */
  nextStep(model: Pick<TransientModel, 'stableStep'>): Step {
    const { end, step } = this.timing;
    if (step !== undefined) {
      const until = this.origin.time + (this.steps + 1 - this.origin.steps) * step;
      return until > end - SLACK * step ? this.stepTo(end) : { dt: step, until };
    }
    const nextFrame = nextAfter(this.time, this.output.every);
    const target = nextFrame > end * (1 - SLACK) ? end : nextFrame;
    const left = target - this.time;
    const stable = model.stableStep(this.time, left);
    if (stable >= left) return this.stepTo(target);
    // Two equal steps are better than a full one and a sliver.
    return this.stepTo(this.time + Math.min(stable, left / 2));
  }

  advance({ until }: Step): Due {
    const passes = (interval?: number): boolean =>
      nextAfter(until, interval) > nextAfter(this.time, interval);
    const due = {
      frame: passes(this.output.every),
      checkpoint: passes(this.output.checkpointEvery),
    };
    this.time = until;
    this.steps++;
    return due;
  }

  save(): ClockMemory {
    return { time: this.time, steps: this.steps, origin: this.origin };
  }

  private stepTo(until: number): Step {
    return { dt: until - this.time, until };
  }
}
