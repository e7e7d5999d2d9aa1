import { abs } from '../kernel/math.ts';
import type { Totals, Values } from '../kernel/ports.ts';

export const STATISTIC = { volume: 0, sum: 1, absoluteSum: 2, squareSum: 3, least: 4, greatest: 5 };

/** Sums are weighted by volume fraction. */
export function gatherStatistics(inputs: {
  values: Values;
  fractions: Values;
  totals: Totals;
}): void {
  const { values, fractions, totals } = inputs;
  const fraction = fractions.at(0);
  const value = fraction > 0 ? values.at(0) : 0;
  totals.add(STATISTIC.volume, fraction);
  totals.add(STATISTIC.sum, fraction * value);
  totals.add(STATISTIC.absoluteSum, fraction * abs(value));
  totals.add(STATISTIC.squareSum, fraction * value * value);
  totals.keepLeast(STATISTIC.least, fraction > 0 ? value : Infinity);
  totals.keepGreatest(STATISTIC.greatest, fraction > 0 ? value : -Infinity);
}
