import { each, sqrt } from '../../../kernel/math.ts';
import type { Values } from '../../../kernel/ports.ts';

export interface StrainInputs {
  /** The slopes of each component of the velocity in turn. */
  readonly gradients: Values;
  readonly viscosity: Values;
  /** The squares of the two mixing lengths. */
  readonly ofWidth: number;
  readonly ofHeight: number;
}

/** |S| = sqrt(2 Sij Sij), over the first `count` axes. */
function strainRate(gradients: Values, dimension: number, count: number): number {
  const squares = each(count, (row) =>
    each(count, (column) => {
      const twice = gradients.at(row * dimension + column) + gradients.at(column * dimension + row);
      return 0.5 * twice * twice;
    }),
  );
  return sqrt(squares.flat().reduce((sum, square) => sum + square));
}

/** In flat cells the vertical shear would swamp the level mixing, which so takes the level strain alone. */
export function strainViscosity(
  { gradients, viscosity, ofWidth, ofHeight }: StrainInputs,
  dimension: number,
): void {
  viscosity.set(0, ofWidth * strainRate(gradients, dimension, dimension - 1));
  viscosity.set(1, ofHeight * strainRate(gradients, dimension, dimension));
}
