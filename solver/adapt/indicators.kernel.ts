import { alongAxis } from '../common/vector.ts';
import { abs, max } from '../kernel/math.ts';
import type { Totals, Values } from '../kernel/ports.ts';

// NaN stands for a value that is not there. `max` passes over it as its second operand.

/** The largest difference to a neighbour. */
export function largestJump(
  { values, result }: { values: Values; result: Values },
  dimension: number,
): void {
  let largest = 0;
  for (let axis = 0; axis < dimension; axis++) {
    for (const step of [-1, 1]) {
      largest = max(largest, abs(values.at(0, alongAxis(axis, step)) - values.at(0)));
    }
  }
  result.set(0, largest);
}

/**
 * Linear interpolation from every other cell misses a value by half its second difference. At
 * second order, the error on the cells themselves is a quarter of that. `marks` are 1 or NaN.
 */
export function interpolationError(
  { values, marks, result }: { values: Values; marks: Values; result: Values },
  dimension: number,
): void {
  let sum = 0;
  for (let axis = 0; axis < dimension; axis++) {
    const [low, own, high] = [-1, 0, 1].map(
      (step) => values.at(0, alongAxis(axis, step)) * marks.at(0, alongAxis(axis, step)),
    );
    sum += max(0, abs(low - 2 * own + high));
  }
  result.set(0, sum / 8);
}

export interface FlagInputs {
  readonly values: Values;
  readonly fractions: Values;
  readonly threshold: number;
  readonly flags: Values;
  readonly count: Totals;
}

export function flagAbove({ values, fractions, threshold, flags, count }: FlagInputs): void {
  const flag = fractions.at(0) > 0 && abs(values.at(0)) > threshold ? 1 : 0;
  flags.set(0, flag);
  count.add(0, flag);
}
