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

/** Keeps a run's simulated time, and chooses steps that land on its frames and its end. */
export class Clock {
  time = 0;
  steps = 0;
  private readonly timing;
  private readonly every: number;
  private nextFrame: number;

  constructor(setup: Case) {
    this.timing = required(setup, 'time');
    this.every = setup.output.every ?? Infinity;
    this.nextFrame = this.every;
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
      const until = (this.steps + 1) * step;
      return until > end - SLACK * step ? this.stepTo(end) : { dt: step, until };
    }
    const target = this.nextFrame > end * (1 - SLACK) ? end : this.nextFrame;
    const left = target - this.time;
    const stable = model.stableStep(this.time, left);
    if (stable >= left) return this.stepTo(target);
    // Two equal steps are better than a full one and a sliver.
    return this.stepTo(this.time + Math.min(stable, left / 2));
  }

  /** Returns whether a frame is due. */
  advance({ until }: Step): boolean {
    this.time = until;
    this.steps++;
    if (until < this.nextFrame * (1 - SLACK)) return false;
    this.nextFrame = (Math.floor((until / this.every) * (1 + SLACK)) + 1) * this.every;
    return true;
  }

  private stepTo(until: number): Step {
    return { dt: until - this.time, until };
  }
}
