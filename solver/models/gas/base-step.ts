import { stage } from '../../common/stopwatch.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import type { Phase } from './scheme/edge-sweep.ts';
import { lostPositivity } from './failure.ts';
import type { Coupling } from './gas-level.ts';
import type { Hierarchy } from './hierarchy.ts';
import type { Survey } from './survey.ts';
import { Tally } from './tally.ts';

/** A level takes at most this many times its usual number of steps when its waves speed up. */
const MOST_EXTRA_STEPS = 8;
/** Gas is thin below this share of the greatest density. */
const THIN = 0.01;

/** One step of one level. */
interface Interval extends Phase {
  readonly time: number;
  readonly dt: number;
  /** Its share of the base step. */
  readonly weight: number;
}

/** The tied volumes first take their coarse group's new state, so that their means leave it alone. */
function averageDown({ ties, averaging }: Coupling, fine: ValueArray, coarse: ValueArray): void {
  ties.apply(coarse, fine);
  averaging.apply(fine, coarse);
}

/** The steps of all levels over one step of the base (Pember et al., section 3.1). Collective. */
export class BaseStep {
  private readonly hierarchy: Hierarchy;
  private readonly isSubcycled: boolean;
  private states: ValueArray[] = [];
  private surveys: Survey[] = [];
  private readonly fluxCount: number;
  private tally: Tally;
  private thinDensity = 0;

  constructor(hierarchy: Hierarchy, isSubcycled: boolean, boundaryCount: number) {
    this.hierarchy = hierarchy;
    this.isSubcycled = isSubcycled;
    this.fluxCount = boundaryCount * hierarchy.states[0].components;
    this.tally = new Tally(this.fluxCount);
  }

  /** The base steps that a second needs at a Courant number of 1, for the gas on every level. */
  gasRate(): number {
    return this.greatestRate(this.hierarchy.surveys.map(({ rate }) => rate));
  }

  /** The same for the gas that waits beyond the open boundaries at some time. */
  boundaryRate(time: number): number {
    const { levels, states } = this.hierarchy;
    return this.greatestRate(levels.map((level, depth) => level.boundaryRate(states[depth], time)));
  }

  /** Advances the hierarchy's states, or throws and leaves them as they were. */
  take(time: number, dt: number): Tally {
    const { hierarchy } = this;
    this.thinDensity =
      THIN * Math.max(...hierarchy.surveys.map(({ ranges: [density] }) => density[1]));
    try {
      do {
        this.states = [...hierarchy.states];
        this.surveys = [...hierarchy.surveys];
        this.tally = new Tally(this.fluxCount);
      } while (!this.advance(0, { time, dt, start: 0, share: 1, weight: 1 }));
    } finally {
      for (const { caution } of hierarchy.levels) caution.relax();
    }
    hierarchy.tie(this.states);
    hierarchy.states = this.states;
    hierarchy.surveys = this.surveys;
    return this.tally;
  }

  /** How many steps a level usually takes for one of the next coarser. */
  private stepsOf(depth: number): number {
    return this.isSubcycled ? this.hierarchy.levels[depth].space.layout.level.ratio[0] : 1;
  }

  private greatestRate(rates: readonly number[]): number {
    return rates.reduceRight(
      (finer, rate, depth) => Math.max(rate, finer) / this.stepsOf(depth),
      0,
    );
  }

  /** Steps a level and all finer ones. False means that the base step must be taken again. */
  private advance(depth: number, interval: Interval): boolean {
    const level = this.hierarchy.levels[depth];
    const { scheme, caution, cover, coupling, finer } = level;
    const { time, dt } = interval;
    const below = finer?.coupling;
    const before = this.states[depth];
    const after = level.spareArray(before, this.hierarchy.states[depth]);
    level.moveBoundariesTo(time + dt / 2);
    if (below) level.mergeValues(before);
    const nesting = { cover, phase: interval, toCoarser: coupling?.edge, toFiner: below?.edge };
    scheme.step(
      { before, after, caution: caution.marks, thinDensity: this.thinDensity },
      dt,
      nesting,
    );
    below?.register.clear();
    if (below && !this.subcycle(depth + 1, interval)) return false;
    below?.register.reflux(after);
    scheme.band.members.apply(after);
    if (below) stage('between levels', () => averageDown(below, this.states[depth + 1], after));
    const survey = stage('step size', () => level.survey(after));
    if (!survey.isPhysical) return this.retry(depth, interval, after);
    coupling?.register.add(scheme.boundaries.fluxes, dt);
    this.accept(depth, after, survey);
    this.tally.add(level, survey, interval.weight);
    return true;
  }

  /** Takes a level through a step of the next coarser one. */
  private subcycle(depth: number, coarse: Interval): boolean {
    const usual = this.stepsOf(depth);
    for (let start = 0, left = usual; left > 0; left--) {
      const time = coarse.time + start * coarse.dt;
      const rest = (1 - start) * coarse.dt;
      const needed = Math.ceil(rest * this.rateOf(depth, time + rest / left / 2));
      left = Math.max(left, Math.min(needed, Math.floor(MOST_EXTRA_STEPS * usual * (1 - start))));
      const share = (1 - start) / left;
      const interval = { time, dt: share * coarse.dt, start, share, weight: share * coarse.weight };
      if (!this.advance(depth, interval)) return false;
      start += share;
    }
    return true;
  }

  /** The steps that a level needs for each second, at a Courant number of 1. */
  private rateOf(depth: number, time: number): number {
    const boundaries = this.hierarchy.levels[depth].boundaryRate(this.states[depth], time);
    return Math.max(this.surveys[depth].rate, boundaries);
  }

  /** The finest level can take its step again at once. Another has finer ones to undo. */
  private retry(depth: number, interval: Interval, failed: ValueArray): boolean {
    const level = this.hierarchy.levels[depth];
    if (!level.caution.widen(failed, level.cover.active)) {
      const courant = interval.dt * this.surveys[depth].rate;
      throw lostPositivity(level, failed, { time: interval.time, courant });
    }
    return !level.finer && this.advance(depth, interval);
  }

  private accept(depth: number, state: ValueArray, survey: Survey): void {
    const { finer, caution } = this.hierarchy.levels[depth];
    this.states[depth] = state;
    this.surveys[depth] = survey;
    if (!finer) caution.relax();
  }
}
