import type { Gas } from '../../case/gases.ts';
import { molecularFields } from '../../case/molecules.ts';
import { gasFieldNames } from '../../case/schema/fields.ts';
import type { Dimension } from '../../common/vector.ts';
import { parseExpression } from '../../expression/parse.ts';
import {
  binary,
  constant,
  type Expression,
  substitute,
  times,
  unary,
} from '../../expression/syntax.ts';

const MOMENTUM_NAMES = ['momentumX', 'momentumY', 'momentumZ'];

export function conservedNames(dimension: Dimension): string[] {
  return ['mass', ...MOMENTUM_NAMES.slice(0, dimension), 'energy'];
}

/** The fields that users see, in the order of `gasFieldNames`, as expressions of the conserved state. */
export function gasFields(gas: Gas, dimension: Dimension): Record<string, Expression> {
  const momenta = MOMENTUM_NAMES.slice(0, dimension);
  const internalEnergy = `(energy - 0.5 * (${momenta.map((name) => `${name}^2`).join(' + ')}) / mass)`;
  const formulas = [
    'mass',
    ...momenta.map((name) => `${name} / mass`),
    `(gamma - 1) * ${internalEnergy}`,
    `${internalEnergy} / (cv * mass)`,
  ];
  const variables = [...conservedNames(dimension), 'gamma', 'cv'];
  const properties = { gamma: constant(gas.gamma), cv: constant(gas.cv) };
  return Object.fromEntries(
    gasFieldNames(dimension).map((name, field) => [
      name,
      substitute(parseExpression(formulas[field], { variables }), properties),
    ]),
  );
}

export const soundSpeedOf = ({ gamma }: Gas, fields: Record<string, Expression>): Expression =>
  unary('sqrt', binary('/', times(constant(gamma), fields.pressure), fields.density));

/** The molecular fields, as expressions of the state that `fields` are of. */
export function derivedGasFields(gas: Gas, fields: Record<string, Expression>) {
  const formulas = Object.entries(molecularFields(gas));
  return Object.fromEntries(formulas.map(([name, formula]) => [name, substitute(formula, fields)]));
}
