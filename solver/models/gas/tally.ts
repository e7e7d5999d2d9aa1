import type { GasLevel } from './gas-level.ts';
import { type Ranges, type Survey, widenRanges } from './survey.ts';

/** What the levels' steps within one base step add up to, on one rank. */
export class Tally {
  /** For each boundary in turn, each component of the mean flux out through it. */
  readonly outflow: Float64Array;
  ranges: Ranges = [];
  cellUpdates = 0;

  constructor(fluxCount: number) {
    this.outflow = new Float64Array(fluxCount);
  }

  /** `weight` is the step's share of the base step. */
  add({ scheme, cover }: GasLevel, { ranges, volumes }: Survey, weight: number): void {
    this.ranges = widenRanges(this.ranges, ranges);
    this.cellUpdates += volumes;
    for (const run of scheme.band.patches) {
      scheme.boundaries.outflow(run, cover.active).forEach((flux, component, { length }) => {
        this.outflow[run.boundary * length + component] += weight * flux;
      });
    }
  }
}
