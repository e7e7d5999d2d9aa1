import { gasConstantOf } from '../../case/gases.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import type { Cover } from '../../operators/edge/cover.ts';
import { volumeSweeps } from '../../operators/layout.ts';
import { maxAll } from '../../parallel/communicator.ts';
import type { Scheme } from './scheme.ts';
import { componentCount, type GasSettings } from './state.kernel.ts';
import { SURVEY, surveyCells } from './survey.kernel.ts';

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

/** The function that it returns is collective. */
export function createSurveyor(
  { space, curvatures }: Scheme,
  settings: GasSettings,
  gas: Parameters<typeof gasConstantOf>[0],
): (state: ValueArray, cover: Cover) => Survey {
  const fieldCount = componentCount(settings) + 1;
  const loop = space.engine.loop(surveyCells, { ...settings, gasConstant: gasConstantOf(gas) });
  const results = space.engine.heap.totals(SURVEY.firstRange + 2 * fieldCount);
  return (state, { active, regions }) => {
    results.entries.fill(-Infinity);
    results.entries[SURVEY.volumes] = 0;
    for (const [block, region] of regions) {
      const inputs = {
        conserved: state.from(block.base),
        active: active.from(block.base),
        curvatures: curvatures.from(block.base),
        results,
      };
      for (const sweep of volumeSweeps(block, region)) loop(sweep, inputs);
    }
    const found = maxAll(space.communicator, results.entries);
    const ranges = Array.from({ length: fieldCount }, (_, field) => {
      const slot = SURVEY.firstRange + 2 * field;
      return [-found[slot], found[slot + 1]] as const;
    });
    const volumes = results.entries[SURVEY.volumes];
    return {
      isPhysical: found[SURVEY.unphysical] <= 0,
      rate: Math.max(found[SURVEY.rate], 0),
      ranges,
      volumes,
    };
  };
}
