import type { CaseOf } from '../../case/case-of.ts';
import { required } from '../../case/source.ts';
import type { Range } from '../shared/extremes.ts';

/** These are shares of the longest step. */
const FIRST_STEP = 1 / 64;
const SHORTEST_STEP = 1 / 1000;
const MOST_GROWTH = 2;
/** A wave that spans the domain's longest axis, and one in time, then get errors of about one size. */
const RADIANS = 3;
/** The solver's noise is not to shorten the steps. */
const NOISE_MARGIN = 1e4;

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
  private readonly tolerance: number;

  constructor(setup: CaseOf<'heat'>) {
    const { end, cfl = 1 } = required(setup, 'time');
    const fineness = cfl / Math.max(...setup.domain.cells);
    this.longest = fineness * end;
    this.mostBend = (RADIANS * fineness) ** 2;
    this.tolerance = setup.numerics.tolerance;
    this.next = FIRST_STEP * this.longest;
  }

  /** Takes the root mean square of dt² ∂²T/∂t² in a step, and the range of the run so far. */
  note(dt: number, bend: number, [least, greatest]: Range): void {
    const { longest } = this;
    const noise = Math.min(1, NOISE_MARGIN * this.tolerance) * Math.max(-least, greatest);
    const allowed = this.mostBend * Math.max(greatest - least, noise);
    const accurate = bend > 0 ? dt * Math.sqrt(allowed / bend) : Infinity;
    const step = Math.min(accurate, MOST_GROWTH * this.next, longest);
    this.next = Math.max(step, SHORTEST_STEP * longest);
  }
}
