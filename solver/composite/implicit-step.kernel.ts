import type { Values } from '../kernel/ports.ts';

export interface StageInputs {
  readonly field: Values;
  readonly before: Values;
  readonly masses: Values;
  readonly rate: Values;
  readonly rightSide: Values;
  /** The stage's step, or zero if there is no rate. */
  readonly ofRate: number;
}

/** Keeps the field, and puts a guess at the first stage in its place. */
export function beginFirstStage(inputs: StageInputs & { trend: Values; ofTrend: number }): void {
  const { field, before, masses, rate, rightSide, ofRate, trend, ofTrend } = inputs;
  const value = field.at(0);
  before.set(0, value);
  rightSide.set(0, masses.at(0) * (value + ofRate * rate.at(0)));
  field.set(0, value + ofTrend * trend.at(0));
}

/** The first stage's rate of change goes on for `onward` times as long again. */
export function beginSecondStage(inputs: StageInputs, onward: number): void {
  const { field, before, masses, rate, rightSide, ofRate } = inputs;
  const change = field.at(0) - before.at(0);
  rightSide.set(0, masses.at(0) * (before.at(0) + onward * change + ofRate * rate.at(0)));
  field.set(0, field.at(0) + onward * change);
}
