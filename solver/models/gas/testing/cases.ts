import { caseOfKeys } from '../../../case/parse-case.ts';
import { runHere } from '../../../run/run-here.ts';

export const IDEAL_GAS = { model: 'compressible', gas: { gamma: 1.4 } };

export const unitDomain = (...cells) => ({
  min: cells.map(() => 0),
  max: cells.map(() => 1),
  cells,
});

export const ball = (center, radius, name) => ({
  type: 'sphere',
  center,
  radius,
  name,
});

export const runGas = (keys, engine) =>
  runHere(caseOfKeys({ physics: IDEAL_GAS, output: { frames: false }, ...keys }), engine);

/** A long straight tube or strip through `middle`, and the distance along it as an expression. */
export function tube(middle, direction, radius, name) {
  const tangent = direction.map((entry) => entry / Math.hypot(...direction));
  const at = (distance) => middle.map((entry, axis) => entry + distance * tangent[axis]);
  const terms = middle.map((entry, axis) => `(${'xyz'[axis]} - ${entry}) * (${tangent[axis]})`);
  const shape = { type: 'cylinder', from: at(-9), to: at(9), radius, name };
  return { shape, tangent, at, along: `(${terms.join(' + ')})` };
}

/** The larger relative change of mass and of energy that the boundaries do not account for. */
export const driftOf = ({ totals }) =>
  Math.max(
    ...Object.values(totals).map(
      ({ initial, final, inflow }) => Math.abs(final - initial - inflow) / Math.max(initial, final),
    ),
  );

export const largestError = ({ errors }) =>
  Math.max(...Object.values(errors).map(({ linf }) => linf));

export const probe = (name, at) => ({ name, type: 'probe', at });

export const leastOf = ({ ranges }) => Math.min(ranges.density[0], ranges.pressure[0]);
