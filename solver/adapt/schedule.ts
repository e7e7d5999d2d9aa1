import type { Case } from '../case/schema/case.ts';

/** By default, the finest level takes about this many steps between regrids. That is a period. */
const PERIOD = { subcycled: 16, together: 4 };
/** A level that is remade gets spare room for so many periods, in order to outlast some regrids. */
const SPARE = { least: 1, most: 1.75, change: 0.25 };
/** The spare room grows while meshes last fewer periods than this, and otherwise shrinks. */
const GOOD_LIFE = 3;
/** Remaking an incompressible flow's operators costs about five steps, so its meshes should last longer. */
const FLOW_PATIENCE = 3;
/** A mesh that still covers what it must is checked for excess at one regrid in this many. */
const REGRIDS_PER_TRIM = 8;
/** The cells that a feature is taken to cross in a step, unless the case gives `cfl`. */
const USUAL_CFL = 0.8;

/** How many cells of a level to refine towards each side of one that a rule picks. */
export interface Reach {
  /** Enough to keep a feature on the finer level until the next regrid. */
  readonly needed: readonly number[];
  /** What a level gets when it is remade. */
  readonly wanted: readonly number[];
}

/** The base step at which the mesh last changed, and the periods of spare room for the next. */
export interface Pace {
  readonly changedAt: number;
  readonly spare: number;
}

export const isSubcycled = ({ refinement, physics }: Case): boolean =>
  refinement.subcycle ?? physics?.model === 'compressible';

/** How many cells of a level span one of the base. */
export const refinementOf = ({ refinement }: Case, level: number): number =>
  refinement.ratios.slice(0, level).reduce((all, ratio) => all * ratio, 1);

/** When a run regrids, and how far its levels reach. Steps are those of the base. */
export class Schedule {
  pace: Pace;
  private readonly setup: Case;
  private readonly period: number;
  private readonly interval: number;

  /** `depth` levels follow the solution. */
  constructor(setup: Case, depth: number, pace: Pace = { changedAt: 0, spare: SPARE.least }) {
    this.setup = setup;
    this.pace = pace;
    this.period = isSubcycled(setup)
      ? PERIOD.subcycled / refinementOf(setup, depth)
      : PERIOD.together;
    this.interval = setup.refinement.every ?? Math.ceil(this.period);
  }

  regridsAfter(steps: number): boolean {
    return steps % this.interval === 0;
  }

  trimsAfter(steps: number): boolean {
    return steps % (REGRIDS_PER_TRIM * this.interval) === 0;
  }

  /** `shares` are those of `sideShares`. Without subcycling the next level, or a finer one, sets the step. */
  reachOn(level: number, shares: readonly number[]): Reach {
    const { setup, interval } = this;
    const { time, physics, refinement } = setup;
    const cfl = !time || physics?.model === 'poisson' ? 0 : (time.cfl ?? USUAL_CFL);
    const cellsPerStep = isSubcycled(setup)
      ? cfl * refinementOf(setup, level)
      : cfl / refinement.ratios[level];
    const wayIn = (steps: number): number[] =>
      shares.map((share) => Math.max(1, Math.ceil(share * cellsPerStep * steps)));
    return { needed: wayIn(interval), wanted: wayIn(interval + this.pace.spare * this.period) };
  }

  noteChangeAfter(steps: number): void {
    const { changedAt, spare } = this.pace;
    if (steps === changedAt) return;
    const patience = this.setup.physics?.model === 'incompressible' ? FLOW_PATIENCE : 1;
    const isShortLived = steps - changedAt < patience * GOOD_LIFE * this.period;
    const change = patience * (isShortLived ? SPARE.change : -SPARE.change);
    const next = Math.min(Math.max(spare + change, SPARE.least), patience * SPARE.most);
    this.pace = { changedAt: steps, spare: next };
  }
}
