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

interface MeasureInputs {
  readonly weights: Values;
  readonly floors: Values;
  readonly floorFactor: number;
  readonly totals: Totals;
}

/** Slot 0 gets the largest weighted size, above a floor if there is one, and slot 1 shows any NaN. */
function measure(
  entry: number,
  { weights, floors, floorFactor, totals }: MeasureInputs,
  hasFloor: boolean,
): void {
  const size = abs(entry);
  totals.keepGreatest(
    0,
    weights.at(0) * (hasFloor ? max(0, size - floorFactor * floors.at(0)) : size),
  );
  totals.add(1, size);
}

export function measureWeighted(
  inputs: MeasureInputs & { vector: Values },
  hasFloor: boolean,
): void {
  measure(inputs.vector.at(0), inputs, hasFloor);
}

/** target = first + factor second */
export function addAndMeasure(
  inputs: MeasureInputs & { target: Values; first: Values; second: Values; factor: number },
  hasFloor: boolean,
): void {
  const sum = inputs.first.at(0) + inputs.factor * inputs.second.at(0);
  inputs.target.set(0, sum);
  measure(sum, inputs, hasFloor);
}

/** A typed array's `fill` is several times slower on shared memory. */
export function clear({ target }: { target: Values }): void {
  target.set(0, 0);
}

export function measureLargest({ vector, totals }: { vector: Values; totals: Totals }): void {
  totals.keepGreatest(0, abs(vector.at(0)));
}

export function multiplyEntries(inputs: { first: Values; second: Values; target: Values }): void {
  inputs.target.set(0, inputs.first.at(0) * inputs.second.at(0));
}
