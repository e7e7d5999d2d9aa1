import type { TotalArray, ValueArray } from '../../kernel/heap.ts';
import type { Cover } from '../../operators/edge/cover.ts';
import { volumeSweeps } from '../../operators/layout.ts';
import { maxAll } from '../../parallel/communicator.ts';
import type { Scheme } from './scheme/scheme.ts';
import { componentCount, type GasSettings } from './state.kernel.ts';
import { LEAST_DENSITY, mendVacuum, SURVEY, surveyCells } from './survey.kernel.ts';

/** The least and the greatest value of each field. */
export type Ranges = readonly (readonly [number, number])[];

/** What one pass over a level's state finds. */
export interface Survey {
  readonly isPhysical: boolean;
  /** The greatest `crossingRate`. */
  readonly rate: number;
  readonly ranges: Ranges;
  /** How many volumes it covers on this rank. */
  readonly volumes: number;
}

/** The first may still be empty. */
export const widenRanges = (earlier: Ranges, later: Ranges): Ranges =>
  later.map(([least, greatest], field) => [
    Math.min(least, earlier[field]?.[0] ?? least),
    Math.max(greatest, earlier[field]?.[1] ?? greatest),
  ]);

/** Surveys a level's states. */
export class Surveyor {
  private readonly scheme: Scheme;
  private readonly fieldCount: number;
  private readonly results: TotalArray;
  private readonly loops;

  constructor(scheme: Scheme, settings: GasSettings & { readonly gasConstant: number }) {
    const { engine } = scheme.space;
    this.scheme = scheme;
    this.fieldCount = componentCount(settings) + 1;
    this.results = engine.heap.totals(SURVEY.firstRange + 2 * this.fieldCount);
    this.loops = {
      survey: engine.loop(surveyCells, settings),
      mend: engine.loop(mendVacuum, settings),
    };
  }

  /** It mends a vacuum that has come to the limits of floating point. Collective. */
  survey(state: ValueArray, cover: Cover): Survey {
    const survey = this.read(state, cover);
    const [[leastDensity]] = survey.ranges;
    if (survey.isPhysical && leastDensity >= LEAST_DENSITY) return survey;
    this.sweep(this.loops.mend, state, cover);
    return this.read(state, cover);
  }

  private read(state: ValueArray, cover: Cover): Survey {
    const { entries } = this.results;
    entries.fill(-Infinity);
    entries[SURVEY.volumes] = 0;
    this.sweep(this.loops.survey, state, cover);
    const found = maxAll(this.scheme.space.communicator, entries);
    const ranges = Array.from({ length: this.fieldCount }, (_, field) => {
      const slot = SURVEY.firstRange + 2 * field;
      return [-found[slot], found[slot + 1]] as const;
    });
    const rate = Math.max(found[SURVEY.rate], 0);
    return {
      isPhysical: found[SURVEY.unphysical] <= 0,
      rate,
      ranges,
      volumes: entries[SURVEY.volumes],
    };
  }

  private sweep(loop: Surveyor['loops']['survey'], state: ValueArray, cover: Cover): void {
    for (const [block, region] of cover.regions) {
      const inputs = {
        conserved: state.from(block.base),
        active: cover.active.from(block.base),
        curvatures: this.scheme.curvatures.from(block.base),
        results: this.results,
      };
      for (const sweep of volumeSweeps(block, region)) loop(sweep, inputs);
    }
  }
}
