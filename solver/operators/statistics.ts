import type { Expression } from '../expression/syntax.ts';
import { cellVolume } from '../geometry/grid.ts';
import { maxAll, sumAll } from '../parallel/communicator.ts';
import type { Evaluator, State } from './evaluator.ts';
import { volumeSweeps } from './layout.ts';
import type { Space } from './space.ts';
import { gatherStatistics, STATISTIC } from './statistics.kernel.ts';

/** Of an expression over all the fluid. The means are weighted by volume. */
export interface Statistics {
  readonly integral: number;
  readonly min: number;
  readonly max: number;
  readonly meanAbsolute: number;
  readonly rootMeanSquare: number;
}

/** Collective. */
export type Measure = (expression: Expression, time: number, state: State) => Statistics;

export function createMeasure(space: Space, evaluator: Evaluator): Measure {
  const { engine, layout, communicator } = space;
  const loop = engine.loop(gatherStatistics, undefined);
  const totals = engine.heap.totals(Object.keys(STATISTIC).length);
  return (expression, time, state) => {
    totals.entries.fill(0);
    totals.entries[STATISTIC.least] = Infinity;
    totals.entries[STATISTIC.greatest] = -Infinity;
    for (const block of layout.blocks.values()) {
      const values = evaluator.evaluate(expression, block, time, state);
      const fractions = space.fractions.from(block.base);
      for (const sweep of volumeSweeps(block)) loop(sweep, { values, fractions, totals });
    }
    const sums = sumAll(communicator, totals.entries);
    const extremes = [-totals.entries[STATISTIC.least], totals.entries[STATISTIC.greatest]];
    const [negatedMin, max] = maxAll(communicator, extremes);
    return {
      integral: sums[STATISTIC.sum] * cellVolume(layout.grid),
      min: -negatedMin,
      max,
      meanAbsolute: sums[STATISTIC.absoluteSum] / sums[STATISTIC.volume],
      rootMeanSquare: Math.sqrt(sums[STATISTIC.squareSum] / sums[STATISTIC.volume]),
    };
  };
}
