import type { Expression } from '../expression/syntax.ts';
import { cellVolume } from '../geometry/grid.ts';
import type { Level } from '../mesh/mesh.ts';
import { maxAll, sumAll } from '../parallel/communicator.ts';
import { volumeSweeps } from './layout.ts';
import { type LevelFields, perSpace } from './level-fields.ts';
import { gatherStatistics, STATISTIC } from './statistics.kernel.ts';
import { compositeWeights } from './volume-weights.ts';

/** Of an expression over all the fluid. The means are weighted by volume. */
export interface Statistics {
  readonly integral: number;
  readonly min: number;
  readonly max: number;
  readonly meanAbsolute: number;
  readonly rootMeanSquare: number;
}

const gathererOf = perSpace(({ engine }) => ({
  loop: engine.loop(gatherStatistics, undefined),
  totals: engine.heap.totals(Object.keys(STATISTIC).length),
}));

function levelTotals(
  { space, evaluator, state }: LevelFields,
  finer: Level | undefined,
  { expression, time }: { expression: Expression; time: number },
): Float64Array {
  const { loop, totals } = gathererOf(space);
  const allWeights = compositeWeights(space, finer);
  totals.entries.fill(0);
  totals.entries[STATISTIC.least] = Infinity;
  totals.entries[STATISTIC.greatest] = -Infinity;
  for (const block of space.layout.blocks.values()) {
    const values = evaluator.evaluate(expression, block, time, state);
    const weights = allWeights.from(block.base);
    for (const sweep of volumeSweeps(block)) loop(sweep, { values, weights, totals });
  }
  return totals.entries;
}

/** Measures an expression of the state over the composite mesh. Collective. */
export function measure(
  levels: readonly LevelFields[],
  expression: Expression,
  time: number,
): Statistics {
  const { communicator } = levels[0].space;
  const ownSums = new Float64Array(STATISTIC.least);
  let [least, greatest] = [Infinity, -Infinity];
  levels.forEach((level, index) => {
    const totals = levelTotals(level, levels[index + 1]?.space.layout.level, { expression, time });
    const volume = cellVolume(level.space.layout.grid);
    for (const slot of ownSums.keys()) ownSums[slot] += volume * totals[slot];
    least = Math.min(least, totals[STATISTIC.least]);
    greatest = Math.max(greatest, totals[STATISTIC.greatest]);
  });
  const sums = sumAll(communicator, ownSums);
  const [negatedMin, max] = maxAll(communicator, [-least, greatest]);
  return {
    integral: sums[STATISTIC.sum],
    min: -negatedMin,
    max,
    meanAbsolute: sums[STATISTIC.absoluteSum] / sums[STATISTIC.volume],
    rootMeanSquare: Math.sqrt(sums[STATISTIC.squareSum] / sums[STATISTIC.volume]),
  };
}
