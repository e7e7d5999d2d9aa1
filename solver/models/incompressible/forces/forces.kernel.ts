import { abs, each } from '../../../kernel/math.ts';
import type { Links, Totals, Values } from '../../../kernel/ports.ts';

const TINY = 1e-100;

interface FaceInputs {
  readonly ends: Links;
  readonly geometry: Values;
  readonly density: Values;
}

export interface AxisSettings {
  readonly dimension: number;
  readonly axis: number;
}

/** A field at the face, from its two ends. */
function between(
  { ends, geometry }: FaceInputs,
  field: Values,
  { dimension, axis }: AxisSettings,
): number {
  const [toFace, fromFace] = [geometry.at(axis), -geometry.at(dimension + axis)];
  const share = toFace / (toFace + fromFace + TINY);
  return (1 - share) * field.gather(ends.site(0), 0) + share * field.gather(ends.site(1), 0);
}

export interface BuoyancyInputs extends FaceInputs {
  /** The density less the background's, at the faces. */
  readonly surplus: Values;
  readonly applied: Values;
  readonly forces: Values;
  readonly mobility: Values;
  readonly gravity: number;
}

export function addBuoyancy(inputs: BuoyancyInputs, settings: AxisSettings): void {
  const { density, surplus, applied, forces, mobility, gravity } = inputs;
  const inverse = 1 / between(inputs, density, settings);
  forces.set(0, applied.at(0) + gravity * surplus.at(0) * inverse);
  mobility.set(0, inverse);
}

/** Here `gravity` is over the reference density. */
export function addBoussinesqBuoyancy(inputs: Omit<BuoyancyInputs, 'density' | 'mobility'>): void {
  const { surplus, applied, forces, gravity } = inputs;
  forces.set(0, applied.at(0) + gravity * surplus.at(0));
}

/** The greatest |grad ρ| / ρ, which times g is the square of the highest buoyancy frequency. */
export function measureLayering(
  inputs: FaceInputs & { totals: Totals },
  settings: AxisSettings,
): void {
  const { ends, geometry, density, totals } = inputs;
  const distance = geometry.at(2 * settings.dimension + 1);
  const jump = density.gather(ends.site(1), 0) - density.gather(ends.site(0), 0);
  totals.keepGreatest(0, abs(jump) / (distance * between(inputs, density, settings)));
}

export interface CrossingInputs {
  readonly velocity: Values;
  readonly push: Values;
  readonly weights: Values;
  readonly totals: Totals;
}

/** The greatest speed and acceleration, in cells, summed over the axes. */
export function measureCrossing(
  { velocity, push, weights, totals }: CrossingInputs,
  spacing: readonly number[],
): void {
  [velocity, push].forEach((vector, slot) => {
    const parts = each(spacing.length, (axis) => abs(vector.at(axis)) * (1 / spacing[axis]));
    totals.keepGreatest(slot, weights.at(0) * parts.reduce((sum, part) => sum + part));
  });
}
