// What kinetic theory makes of a gas's density and temperature.
import { parseExpression } from '../expression/parse.ts';
import type { Expression } from '../expression/syntax.ts';
import { type Gas, gasConstantOf, TRANSPORT } from './gases.ts';

/** J/K. */
const BOLTZMANN = 1.380649e-23;

/** The usual ends of the ranges of the Knudsen number, and what lies beyond each. */
export const KNUDSEN_LIMITS = [
  { limit: 0.01, meaning: 'a real gas slips along walls' },
  { limit: 0.1, meaning: 'the gas is no continuum and its density is only a guide' },
] as const;

/** The fields that the molecular ones are expressions of. */
export const MOLECULAR_SOURCES = ['density', 'temperature'] as const;

export const moleculesPerKilogram = (gas: Gas): number => gasConstantOf(gas) / BOLTZMANN;

function viscosityFormula({ name, viscosity }: Gas): string {
  if (name === undefined) return String(viscosity);
  const { reference, coldest, laws } = TRANSPORT;
  const { sixteenths, viscosity: sutherland } = laws[name];
  const power = `(temperature / ${reference})^${sixteenths / 16}`;
  const factor = `(1 + ${sutherland} / max(temperature, ${coldest}))`;
  return `${viscosity * (1 + sutherland / reference)} * ${power} / ${factor}`;
}

/** The mean free path is Maxwell's, λ = (μ / ρ) √(π / 2RT). It is zero without viscosity. */
export function molecularFields(gas: Gas): Record<'numberDensity' | 'meanFreePath', Expression> {
  const parse = (text: string) => parseExpression(text, { variables: MOLECULAR_SOURCES });
  const slowness = `sqrt(pi / (2 * ${gasConstantOf(gas)} * temperature))`;
  return {
    numberDensity: parse(`${moleculesPerKilogram(gas)} * density`),
    meanFreePath: parse(`${viscosityFormula(gas)} / density * ${slowness}`),
  };
}
