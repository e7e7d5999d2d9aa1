import { boxOfSize, forEachCell } from '../../common/box.ts';
import { type Dimension, type Vector, vectorOf } from '../../common/vector.ts';
import { addScaled, type Series } from '../../geometry/moments/monomials.ts';
import { Ellipsoid } from './ellipsoid.ts';

/** Moments to degree 4 are the paper's P = 5. */
export const DEGREE = 4;

export interface Moments {
  readonly volume: Series;
  readonly wall: Series;
}

/** A cell's moments in metres, about a point that is `offset` cells from its centre. */
function inMetres(shape: Ellipsoid, cell: Vector, offset: readonly number[]): Moments {
  const { monomials, spacing, dimension } = shape;
  const { volume, wall } = shape.moments(cell);
  const convert = (moments: Float64Array, unit: number): Series =>
    monomials
      .moved([...moments], offset, -1)
      .map((moment, index) => moment * unit * spacing ** monomials.degrees[index]);
  return { volume: convert(volume, spacing ** dimension), wall: convert(wall, 1) };
}

/** Each moment's largest difference from the sum over a grid twice as fine (equation 24). */
export function momentErrors(dimension: Dimension, cells: number): Moments {
  const coarse = new Ellipsoid(dimension, cells, DEGREE);
  const fine = new Ellipsoid(dimension, 2 * cells, DEGREE);
  const children = boxOfSize(vectorOf((axis) => (axis < dimension ? 2 : 1)));
  const largest = { volume: coarse.monomials.zeros(), wall: coarse.monomials.zeros() };
  forEachCell(coarse.octant, (...cell) => {
    if (coarse.kindOf([cell[0], cell[1], cell[2]]) !== 'cut') return;
    const error = inMetres(coarse, [cell[0], cell[1], cell[2]], [0, 0, 0]);
    forEachCell(children, (...child) => {
      const fineCell = vectorOf((axis) => 2 * cell[axis] + child[axis]);
      if (fine.kindOf(fineCell) === 'outside') return;
      const part = inMetres(
        fine,
        fineCell,
        vectorOf((axis) => 0.5 - child[axis]),
      );
      addScaled(error.volume, part.volume, -1);
      addScaled(error.wall, part.wall, -1);
    });
    for (const set of ['volume', 'wall'] as const) {
      largest[set] = largest[set].map((most, index) => Math.max(most, Math.abs(error[set][index])));
    }
  });
  return largest;
}
