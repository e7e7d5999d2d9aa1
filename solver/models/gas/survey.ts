import type { ValueArray } from '../../kernel/heap.ts';
import { volumeSweeps } from '../../operators/layout.ts';
import type { Space } from '../../operators/space.ts';
import { maxAll } from '../../parallel/communicator.ts';
import { componentCount, type GasSettings } from './state.kernel.ts';
import { SURVEY, surveyCells } from './survey.kernel.ts';

/** What one pass over the whole state finds. */
export interface Survey {
  readonly isPhysical: boolean;
  /** The greatest `crossingRate`. */
  readonly rate: number;
  /** For each field. */
  readonly ranges: readonly (readonly [number, number])[];
}

/** The function that it returns is collective. */
export function createSurveyor(
  space: Space,
  allCurvatures: ValueArray,
  settings: GasSettings & { readonly gasConstant: number },
): (state: ValueArray) => Survey {
  const fieldCount = componentCount(settings) + 1;
  const loop = space.engine.loop(surveyCells, settings);
  const results = space.engine.heap.totals(SURVEY.firstRange + 2 * fieldCount);
  return (state) => {
    results.entries.fill(-Infinity);
    for (const block of space.layout.blocks.values()) {
      const [conserved, fractions] = [state.from(block.base), space.fractions.from(block.base)];
      const curvatures = allCurvatures.from(block.base);
      for (const sweep of volumeSweeps(block))
        loop(sweep, { conserved, fractions, curvatures, results });
    }
    const found = maxAll(space.communicator, results.entries);
    const ranges = Array.from({ length: fieldCount }, (_, field) => {
      const slot = SURVEY.firstRange + 2 * field;
      return [-found[slot], found[slot + 1]] as const;
    });
    return { isPhysical: found[SURVEY.unphysical] <= 0, rate: found[SURVEY.rate], ranges };
  };
}
