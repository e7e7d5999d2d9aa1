import type { CaseOf } from '../../case/case-of.ts';
import { required } from '../../case/source.ts';
import type { Range } from '../shared/extremes.ts';

/** These are shares of the longest step. */
const FIRST_STEP = 1 / 64;
const SHORTEST_STEP = 1 / 1000;
const MOST_GROWTH = 2;
/** With this, a travelling wave gets errors of one size from its steps and from its cells. */
const BALANCE = 4;
/** A field that is smoother than a wave across the domain is held to that wave's steps. */
const RADIANS = 3;
/** The solver's noise is not to shorten the steps. */
const NOISE_MARGIN = 1e4;

/** Root mean squares over the fluid. */
export interface Bends {
  /** Of dt² ∂²T/∂t². */
  readonly inTime: number;
  /** Of the squared differences between neighbouring cells. */
  readonly inSpace: number;
}

/**
 * Chooses steps for accuracy, since any is stable. With N cells along the longest axis, a run takes at
 * least N steps, and more where the temperature's course bends. All shrink in step with the cells.
 */
export class StepControl {
  /** The step to take next. */
  next: number;
  private readonly longest: number;
  /** For dt² ∂²T/∂t², over the temperature's range. */
  private readonly mostBend: number;
  private readonly balance: number;
  private readonly tolerance: number;

  constructor(setup: CaseOf<'heat'>) {
    const { end, cfl = 1 } = required(setup, 'time');
    const fineness = cfl / Math.max(...setup.domain.cells);
    this.longest = fineness * end;
    this.mostBend = (RADIANS * fineness) ** 2;
    this.balance = BALANCE * cfl ** 2;
    this.tolerance = setup.numerics.tolerance;
    this.next = FIRST_STEP * this.longest;
  }

  /** Takes the range of the run so far. */
  note(dt: number, { inTime, inSpace }: Bends, [least, greatest]: Range): void {
    const { longest } = this;
    const noise = Math.min(1, NOISE_MARGIN * this.tolerance) * Math.max(-least, greatest);
    const size = Math.max(greatest - least, noise);
    const allowed = Math.max(this.mostBend * size, (this.balance * inSpace) / size);
    const accurate = inTime > 0 && size > 0 ? dt * Math.sqrt(allowed / inTime) : Infinity;
    const step = Math.min(accurate, MOST_GROWTH * this.next, longest);
    this.next = Math.max(step, SHORTEST_STEP * longest);
  }
}
