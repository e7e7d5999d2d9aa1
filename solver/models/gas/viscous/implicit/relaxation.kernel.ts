import { abs, each, max, sqrt } from '../../../../kernel/math.ts';
import type { Totals, Values } from '../../../../kernel/ports.ts';

// The system is mass · x − dt · rate(x) = rightSide, for each unit of volume. Each kernel's setting
// is the number of components of x.

/** A correction below this share of the values is round-off. */
const ROUND_OFF = 32 * Number.EPSILON;

/** The components of the table that `prepareRelaxation` writes. There is a gain for each of x. */
export const RELAXATION = { weight: 0, inertia: 1, gain: 2 } as const;

export interface SystemInputs {
  readonly values: Values;
  readonly mass: Values;
  readonly rightSide: Values;
  /** The size against which an error in x is measured. */
  readonly scale: Values;
  readonly rates: Values;
  readonly relaxation: Values;
  readonly dt: number;
}

export interface StiffnessInputs {
  readonly coefficients: Values;
  /** For a unit coefficient: the coupling to the neighbours, then each component's diagonal. */
  readonly stiffness: Values;
}

/**
 * Jacobi's method shrinks the error by q, the share of the diagonal that couples to neighbours. With
 * the inertia of a second-order Richardson iteration that becomes q / (1 + √(1 − q²)). The totals are
 * the greatest q, and the greatest diagonal over the mass.
 */
export function prepareRelaxation(
  inputs: SystemInputs & StiffnessInputs & { totals: Totals },
  components: number,
): void {
  const { stiffness, relaxation, totals } = inputs;
  const mass = inputs.mass.at(0);
  const diffusion = inputs.dt * inputs.coefficients.at(0);
  const inverses = each(components, (part) => 1 / (mass + diffusion * stiffness.at(1 + part)));
  const coupling = diffusion * stiffness.at(0) * inverses.reduce((a, b) => max(a, b));
  const boost = 2 / (1 + sqrt(max(1 - coupling * coupling, 0)));
  const scale = inputs.scale.at(0);
  const weight = 1 / (mass * scale);
  relaxation.set(RELAXATION.weight, weight);
  relaxation.set(RELAXATION.inertia, boost - 1);
  inverses.forEach((inverse, part) => relaxation.set(RELAXATION.gain + part, boost * inverse));
  totals.keepGreatest(0, coupling);
  totals.keepGreatest(1, diffusion * stiffness.at(1) * weight * scale);
}

const imageOf = ({ mass, values, rates, dt }: SystemInputs, part: number): number =>
  mass.at(0) * values.at(part) - dt * rates.at(part);

/** Keeps the largest weighted residual that is more than round-off, and gives Jacobi's corrections. */
function correctionsOf(inputs: SystemInputs & { totals: Totals }, components: number): number[] {
  const { values, relaxation } = inputs;
  const parts = each(components, (part) => {
    const residual = inputs.rightSide.at(part) - imageOf(inputs, part);
    const correction = residual * relaxation.at(RELAXATION.gain + part);
    const isNoise = abs(correction) < ROUND_OFF * (abs(values.at(part)) + inputs.scale.at(0));
    return { correction, size: isNoise ? 0 : abs(residual) };
  });
  const size = parts.map((part) => part.size).reduce((a, b) => max(a, b));
  inputs.totals.keepGreatest(0, size * relaxation.at(RELAXATION.weight));
  return parts.map(({ correction }) => correction);
}

export function measureResidual(
  inputs: SystemInputs & { totals: Totals },
  components: number,
): void {
  correctionsOf(inputs, components);
}

/** Moves x on, and measures the residual from before. `memory` is 0 the first time. */
export function relax(
  inputs: SystemInputs & { steps: Values; memory: number; totals: Totals },
  components: number,
): void {
  const { values, steps, relaxation } = inputs;
  const inertia = inputs.memory * relaxation.at(RELAXATION.inertia);
  correctionsOf(inputs, components).forEach((correction, part) => {
    const step = correction + inertia * steps.at(part);
    values.set(part, values.at(part) + step);
    steps.set(part, step);
  });
}

/** The residual, or with `isImage` the left side, over about the diagonal. */
export function scaleRows(
  inputs: SystemInputs & { result: Values },
  { components, isImage }: { components: number; isImage: boolean },
): void {
  for (let part = 0; part < components; part++) {
    const image = imageOf(inputs, part);
    const row = isImage ? image : inputs.rightSide.at(part) - image;
    inputs.result.set(part, row * inputs.relaxation.at(RELAXATION.gain));
  }
}

/** The weights that bring a scaled residual to 1 where `relax` would find it at `target`. */
export function weighScaledRows(inputs: SystemInputs & { target: number; result: Values }): void {
  const { relaxation, values, scale } = inputs;
  const allowed =
    (inputs.target * relaxation.at(RELAXATION.gain)) / relaxation.at(RELAXATION.weight);
  inputs.result.set(0, 1 / (allowed + ROUND_OFF * (abs(values.at(0)) + scale.at(0))));
}

/** In a film or a pocket so thin that its fluxes are round-off, the solved value gives the rate. */
export function trustSolvedValues(
  inputs: SystemInputs & { limit: number },
  components: number,
): void {
  const { mass, values, rightSide, rates, relaxation, dt } = inputs;
  const solved = each(components, (part) => {
    const isSwamped = inputs.limit * mass.at(0) * relaxation.at(RELAXATION.gain + part) < 1;
    return isSwamped ? (mass.at(0) * values.at(part) - rightSide.at(part)) / dt : rates.at(part);
  });
  solved.forEach((rate, part) => rates.set(part, rate));
}

/** Turns one component of a scaled residual back into the right side of a multigrid cycle. */
export function unscaleRows(inputs: {
  residual: Values;
  relaxation: Values;
  volumes: Values;
  result: Values;
}): void {
  const { residual, relaxation, volumes } = inputs;
  inputs.result.set(0, (residual.at(0) * volumes.at(0)) / relaxation.at(RELAXATION.gain));
}

/** Leaves each node its share of its group's mean. */
export function takeShares({ values, shares }: { values: Values; shares: Values }): void {
  values.set(0, values.at(0) * shares.at(0));
}
