import { TENSOR_AXES } from '../../common/tensor.ts';
import { type Expansion } from './level-set.ts';
import { addScaled, type Monomials, type Series } from './monomials.ts';
import { type Patch, sizeOf } from './patch.ts';

/** A wall's ∫ ξ^p dA and ∫ n n dA, in m². */
export interface WallIntegrals {
  readonly moments: Series;
  readonly tensor: Series;
}

/** The area of the patch's side across one axis. A 2D cell is one metre deep. */
export const sideArea = (cell: Patch, across: number): number =>
  cell.axes.reduce((area, axis) => (axis === across ? area : area * sizeOf(cell, axis)), 1);

/** The gradient per metre, which points along the true normal whatever the cell's shape. */
export const trueGradient = (cell: Patch, { jets, gradient }: Expansion): Series[] =>
  gradient.map((component, axis) => jets.scale(component, 1 / sizeOf(cell, axis)));

/**
 * The plain moments from the normal-weighted ones, since dA = n · (n dA). `fluxes` holds
 * ∫ ξ^p n dA for a unit cell. All are about the expansion's origin.
 */
export function wallIntegrals(
  monomials: Monomials,
  cell: Patch,
  expansion: Expansion,
  fluxes: readonly Series[],
): WallIntegrals {
  const { jets } = expansion;
  const gradient = trueGradient(cell, expansion);
  const square = gradient.reduce(
    (sum, part) => jets.add(sum, jets.power(part, 2)),
    jets.constant(0),
  );
  const inverseLength = jets.power(square, -0.5);
  const normal = gradient.map((component) => jets.multiply(component, inverseLength));
  const weighted = (flux: number, by: number): Series =>
    addScaled(
      monomials.zeros(),
      monomials.weighted(fluxes[flux], normal[by]),
      sideArea(cell, flux),
    );
  const diagonal = cell.axes.map((axis) => weighted(axis, axis));
  return {
    moments: diagonal.reduce((sum, part) => addScaled(sum, part, 1), monomials.zeros()),
    tensor: TENSOR_AXES.map(([i, j]) => {
      if (j >= cell.axes.length) return 0;
      return i === j ? diagonal[i][0] : (weighted(i, j)[0] + weighted(j, i)[0]) / 2;
    }),
  };
}
