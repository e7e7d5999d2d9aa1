import { abs, max } from '../kernel/math.ts';
import type { Totals, Values } from '../kernel/ports.ts';

/** Up to four vectors that one sweep reads. The settings say how many count. */
export interface Group {
  readonly first: Values;
  readonly second: Values;
  readonly third: Values;
  readonly fourth: Values;
}

export interface GroupWeights {
  readonly firstWeight: number;
  readonly secondWeight: number;
  readonly thirdWeight: number;
  readonly fourthWeight: number;
}

const membersOf = ({ first, second, third, fourth }: Group, count: number): Values[] =>
  [first, second, third, fourth].slice(0, count);

export function dotWithGroup(
  inputs: Group & { vector: Values; totals: Totals },
  count: number,
): void {
  const { vector, totals } = inputs;
  membersOf(inputs, count).forEach((member, slot) => totals.add(slot, member.at(0) * vector.at(0)));
}

export function combineGroup(
  inputs: Group & GroupWeights & { target: Values },
  count: number,
): void {
  const weights = [
    inputs.firstWeight,
    inputs.secondWeight,
    inputs.thirdWeight,
    inputs.fourthWeight,
  ];
  const terms = membersOf(inputs, count).map((member, index) => weights[index] * member.at(0));
  inputs.target.set(
    0,
    terms.reduce((sum, term) => sum + term),
  );
}

/** Slot 0 gets the largest weighted size above a floor, and slot 1 a sum that shows any NaN. */
export function measureAboveFloor(inputs: {
  vector: Values;
  weights: Values;
  floors: Values;
  floorFactor: number;
  totals: Totals;
}): void {
  const { vector, weights, floors, floorFactor, totals } = inputs;
  const size = abs(vector.at(0));
  totals.keepGreatest(0, weights.at(0) * max(0, size - floorFactor * floors.at(0)));
  totals.add(1, size);
}

export function measureLargest({ vector, totals }: { vector: Values; totals: Totals }): void {
  totals.keepGreatest(0, abs(vector.at(0)));
}

export function multiplyEntries(inputs: { first: Values; second: Values; target: Values }): void {
  inputs.target.set(0, inputs.first.at(0) * inputs.second.at(0));
}
