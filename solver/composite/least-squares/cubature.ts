import type { Dimension } from '../../common/vector.ts';
import { Monomials, type Series } from '../../geometry/moments/monomials.ts';
import { MinimumNorm } from './minimum-norm.ts';

/** That of the mesh's moments. */
const DEGREE = 4;
/** The points' coordinates, in standard deviations. A box ends at √3. */
const ABSCISSAE = [0, 1, -1, 1.7, -1.7];
/** A set is taken to be at least this thick, in cells. */
const LEAST_DEVIATION = 0.01;
const MOMENT_SLACK = 1e-6;

/** A rule for the mean over a set within one cell. */
export interface Cubature {
  /** In cells from the cell's centre. The first is the centroid. */
  readonly points: readonly (readonly number[])[];
  /** The points' weights, from the moments of any density on the set, over the set's measure. */
  weightsFor(moments: Series): number[];
  /** At each point, the linear function that fits that density best. */
  trendOf(moments: Series): number[];
}

const dotOf = (a: ArrayLike<number>, b: ArrayLike<number>): number => {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
};

/**
 * Makes rules that are exact to degree 4 from a set's moments. The points follow the set's own axes
 * and size, so they lie in it or very near, where a user's formula holds.
 */
export class CubatureMaker {
  readonly monomials: Monomials;
  private readonly standardPoints: readonly number[][];
  /** For each point, the polynomial that is 1 there and 0 at the others. */
  private readonly cardinals: readonly number[][];

  constructor(dimension: Dimension) {
    const monomials = (this.monomials = Monomials.of(dimension, DEGREE));
    const { powers, count } = monomials;
    this.standardPoints = powers.map((power) => power.map((index) => ABSCISSAE[index]));
    const system = new MinimumNorm(count);
    for (const point of this.standardPoints) system.addRow(1).set(monomials.valuesAt(point));
    system.factorise();
    const byTerm = powers.map((_, term) => {
      system.solve(monomials.zeros().with(term, 1));
      return system.stencil.slice();
    });
    this.cardinals = powers.map((_, point) => byTerm.map((weights) => weights[point]));
  }

  /** Whether some set in a cell has these means. Round-off swamps the moments of a mere speck. */
  arePossible(means: Series): boolean {
    const { variables, products } = this.monomials;
    return means.slice(1, 1 + variables).every((mean, axis) => {
      const square = means[products[1 + axis][1 + axis]];
      return square >= mean * mean - MOMENT_SLACK && square <= 0.25 + MOMENT_SLACK;
    });
  }

  /** `means` are the set's moments over its measure. */
  make(means: Series): Cubature {
    const { monomials, standardPoints, cardinals } = this;
    const centroid = means.slice(1, 1 + monomials.variables);
    const spread = this.spreadOf(monomials.moved(means, centroid, -1));
    const terms = this.standardTerms(spread);
    const standardised = (moments: Series, count: number): number[] => {
      const central = monomials.moved(moments, centroid, -1);
      return terms.slice(0, count).map((term) => dotOf(term, central));
    };
    return {
      points: standardPoints.map((point) =>
        centroid.map((middle, axis) => middle + dotOf(spread[axis], point)),
      ),
      weightsFor(moments) {
        const standard = standardised(moments, terms.length);
        return cardinals.map((cardinal) => dotOf(cardinal, standard));
      },
      trendOf(moments) {
        const [mean, ...slopes] = standardised(moments, 1 + centroid.length);
        return standardPoints.map((point) => mean + dotOf(slopes, point));
      },
    };
  }

  /** The rows of Cholesky's factor of the covariance. */
  private spreadOf(central: Series): number[][] {
    const { variables, products } = this.monomials;
    const rows: number[][] = [];
    for (let axis = 0; axis < variables; axis++) {
      const covariances = products[1 + axis].slice(1).map((term) => central[term]);
      const row: number[] = [];
      rows.forEach((earlier, other) =>
        row.push((covariances[other] - dotOf(row, earlier)) / earlier[other]),
      );
      row.push(Math.sqrt(Math.max(covariances[axis] - dotOf(row, row), LEAST_DEVIATION ** 2)));
      rows.push(row);
    }
    return rows;
  }

  /** The monomials of the standard coordinates, as polynomials in the distance from the centroid. */
  private standardTerms(spread: readonly number[][]): Series[] {
    const { monomials } = this;
    const terms = [monomials.zeros().with(0, 1)];
    spread.forEach((row, axis) => {
      const coordinate = monomials.zeros();
      coordinate[1 + axis] = 1 / row[axis];
      for (let other = 0; other < axis; other++) {
        for (let term = 1; term <= axis; term++)
          coordinate[term] -= (row[other] / row[axis]) * terms[1 + other][term];
      }
      terms.push(coordinate);
    });
    for (let term = terms.length; term < monomials.count; term++) {
      const axis = monomials.powers[term].findIndex((power) => power > 0);
      terms.push(monomials.multiply(terms[1 + axis], terms[monomials.lowered[axis][term]]));
    }
    return terms;
  }
}
