import { abs } from '../kernel/math.ts';
import type { Totals, Values } from '../kernel/ports.ts';

export const STATISTIC = { volume: 0, sum: 1, absoluteSum: 2, squareSum: 3, least: 4, greatest: 5 };

/** Sites without weight are left out. */
export function gatherStatistics(inputs: {
  values: Values;
  weights: Values;
  totals: Totals;
}): void {
  const { values, weights, totals } = inputs;
  const weight = weights.at(0);
  const value = weight > 0 ? values.at(0) : 0;
  totals.add(STATISTIC.volume, weight);
  totals.add(STATISTIC.sum, weight * value);
  totals.add(STATISTIC.absoluteSum, weight * abs(value));
  totals.add(STATISTIC.squareSum, weight * value * value);
  totals.keepLeast(STATISTIC.least, weight > 0 ? value : Infinity);
  totals.keepGreatest(STATISTIC.greatest, weight > 0 ? value : -Infinity);
}
