import type { Values } from '../kernel/ports.ts';

export function copyFluid(inputs: { source: Values; fractions: Values; target: Values }): void {
  inputs.target.set(0, inputs.fractions.at(0) > 0 ? inputs.source.at(0) : NaN);
}
