import { addScaled, type Monomials, type Series } from './monomials.ts';

/**
 * Arithmetic on jets: Taylor polynomials about a point, valid within a box around it. A function
 * that is not smooth in the box has a jet of NaN.
 */
export class Jets {
  readonly monomials: Monomials;
  /** The largest size of each monomial in the box. */
  private readonly reach: Series;

  /** The box reaches `radii` from the point. */
  constructor(monomials: Monomials, radii: readonly number[]) {
    this.monomials = monomials;
    this.reach = monomials.valuesAt(radii);
  }

  constant(value: number): Series {
    const jet = this.monomials.zeros();
    jet[0] = value;
    return jet;
  }

  rough(): Series {
    return this.monomials.zeros().fill(NaN);
  }

  /** How far the polynomial can stray in the box from its value at the point. */
  spread(jet: Series): number {
    let sum = 0;
    for (let index = 1; index < jet.length; index++)
      sum += Math.abs(jet[index]) * this.reach[index];
    return sum;
  }

  /** The sign that the function has throughout the box, or NaN. */
  sign(jet: Series): number {
    const spread = this.spread(jet);
    return spread === 0 || Math.abs(jet[0]) > spread ? Math.sign(jet[0]) : NaN;
  }

  /** `a + factor * b`. */
  add(a: Series, b: Series, factor = 1): Series {
    return addScaled(a.slice(), b, factor);
  }

  scale(jet: Series, factor: number): Series {
    return addScaled(this.monomials.zeros(), jet, factor);
  }

  multiply(a: Series, b: Series): Series {
    return this.monomials.multiply(a, b);
  }

  /** f(jet), where `next(k, earlier)` is the kth Taylor coefficient of f about `jet[0]`. */
  compose(jet: Series, next: (order: number, earlier: Series) => number): Series {
    const coefficients: Series = [];
    const change = jet.with(0, 0);
    const degree = this.spread(jet) === 0 ? 0 : this.monomials.degree;
    for (let order = 0; order <= degree; order++) coefficients.push(next(order, coefficients));
    return coefficients.reduceRight((sum, coefficient) => {
      const product = this.multiply(change, sum);
      product[0] = coefficient;
      return product;
    }, this.constant(0));
  }

  power(jet: Series, exponent: number): Series {
    if (exponent === 0) return this.constant(1);
    if (exponent === 1) return jet;
    if (Number.isInteger(exponent) && exponent > 0) {
      const half = this.power(jet, Math.floor(exponent / 2));
      const square = this.multiply(half, half);
      return exponent % 2 === 0 ? square : this.multiply(jet, square);
    }
    return this.compose(jet, (k, earlier) =>
      k === 0 ? jet[0] ** exponent : (earlier[k - 1] * (exponent - k + 1)) / (k * jet[0]),
    );
  }

  /** The jet of a partial derivative. Its terms of the highest degree are not known, and are 0. */
  derivative(jet: Series, axis: number): Series {
    const { count, lowered, powers } = this.monomials;
    const result = this.monomials.zeros();
    for (let index = 1; index < count; index++) {
      if (powers[index][axis] > 0) result[lowered[axis][index]] = powers[index][axis] * jet[index];
    }
    return result;
  }
}
