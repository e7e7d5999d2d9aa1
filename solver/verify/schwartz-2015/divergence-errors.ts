import { forEachCell } from '../../common/box.ts';
import type { Dimension, Vector } from '../../common/vector.ts';
import type { CellMoments } from '../../geometry/moments/integrator.ts';
import type { Series } from '../../geometry/moments/monomials.ts';
import type { ErrorNorms } from '../../models/model.ts';
import { Norms } from '../shared/norms.ts';
import { Ellipsoid } from './ellipsoid.ts';

const WAVENUMBER = 2 * Math.PI;
/** The flux is expanded to this degree: the paper's P = 4. */
const FLUX_DEGREE = 3;
/** The reference averages the exact divergence with moments three orders better. */
const REFERENCE_DEGREE = 5;

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

/** The Taylor series about a cell's centre of ψ = Π cos 2πx, or of its derivative along an axis. */
function taylorSeries({ monomials, spacing }: Ellipsoid, cell: Vector, along = -1): Series {
  const factor = (power: number, axis: number): number => {
    const order = power + Number(axis === along);
    const phase = WAVENUMBER * (cell[axis] + 0.5) * spacing + (order * Math.PI) / 2;
    return (WAVENUMBER ** order * Math.cos(phase) * spacing ** power) / factorial(power);
  };
  return monomials.powers.map((powers) => powers.map(factor).reduce((a, b) => a * b));
}

const integral = (series: Series, moments: Float64Array): number =>
  series.reduce((sum, term, index) => sum + term * moments[index], 0);

/** κ D(∇ψ) by equation 16. */
function divergence(shape: Ellipsoid, cell: Vector, { faces, wallNormal }: CellMoments): number {
  const { spacing, dimension } = shape;
  return wallNormal.reduce((sum, ofWall, axis) => {
    const flux = taylorSeries(shape, cell, axis);
    const throughFaces = integral(flux, faces[2 * axis + 1]) - integral(flux, faces[2 * axis]);
    return sum + throughFaces / spacing + integral(flux, ofWall) / spacing ** dimension;
  }, 0);
}

/** The norms of the error in the κ-weighted divergence of section 4.3. */
export function divergenceErrors(dimension: Dimension, cells: number): ErrorNorms {
  const shape = new Ellipsoid(dimension, cells, FLUX_DEGREE);
  const reference = new Ellipsoid(dimension, cells, REFERENCE_DEGREE);
  const whole = [shape.moments([0, 0, 0]), reference.moments([0, 0, 0])];
  const norms = new Norms();
  forEachCell(shape.octant, (i, j, k) => {
    const cell: Vector = [i, j, k];
    const kind = shape.kindOf(cell);
    if (kind === 'outside') return;
    const [ours, better] = kind === 'cut' ? [shape.moments(cell), reference.moments(cell)] : whole;
    const exact =
      -dimension * WAVENUMBER ** 2 * integral(taylorSeries(reference, cell), better.volume);
    norms.add(divergence(shape, cell, ours) - exact, shape.spacing ** dimension);
  });
  return norms.over(2 ** -dimension);
}
