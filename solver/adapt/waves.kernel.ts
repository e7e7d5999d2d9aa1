import type { Expression } from '../expression/syntax.ts';
import { valueOf } from '../kernel/expression.kernel.ts';
import { abs } from '../kernel/math.ts';
import type { Totals, Values } from '../kernel/ports.ts';

export interface WaveSettings {
  /** Expressions of the state, whose variables stand for these components. */
  readonly velocity: readonly Expression[];
  readonly soundSpeed: Expression;
  readonly components: Readonly<Record<string, number>>;
  readonly spacing: readonly number[];
}

/** Keeps the most cells that a wave crosses in a second: towards each side, and then over all axes. */
export function findFastestWaves(
  { state, fractions, rates }: { state: Values; fractions: Values; rates: Totals },
  { velocity, soundSpeed, components, spacing }: WaveSettings,
): void {
  const evaluate = (expression: Expression): number =>
    valueOf(expression, (name) => state.at(components[name]));
  const keep = (slot: number, rate: number): void =>
    rates.keepGreatest(slot, fractions.at(0) > 0 ? rate : 0);
  const sound = evaluate(soundSpeed);
  let sum = 0;
  velocity.map(evaluate).forEach((speed, axis) => {
    keep(2 * axis, (sound - speed) * (1 / spacing[axis]));
    keep(2 * axis + 1, (sound + speed) * (1 / spacing[axis]));
    sum += (sound + abs(speed)) * (1 / spacing[axis]);
  });
  keep(2 * velocity.length, sum);
}
