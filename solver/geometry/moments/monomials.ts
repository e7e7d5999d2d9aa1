/** A number for each monomial: the coefficients of a polynomial, or the moments of a set. */
export type Series = number[];

function powersOfDegree(variables: number, degree: number): number[][] {
  if (variables === 1) return [[degree]];
  return Array.from({ length: degree + 1 }, (_, rest) =>
    powersOfDegree(variables - 1, rest).map((others) => [degree - rest, ...others]),
  ).flat();
}

/**
 * The monomials up to a degree, in graded order: 1, x, y, x², xy, y², … A series of lower degree
 * is a prefix of one of higher degree.
 */
export class Monomials {
  private static readonly known = new Map<number, Monomials>();
  readonly variables: number;
  readonly degree: number;
  readonly count: number;
  readonly powers: readonly (readonly number[])[];
  readonly degrees: readonly number[];
  /** `products[a][b]` is the index of their product, as far as the degree allows. */
  readonly products: readonly (readonly number[])[];
  /** `lowered[axis][a]` is the index of the monomial divided by that variable, or -1. */
  readonly lowered: readonly (readonly number[])[];
  /** `without[axis][a]` is the index of the monomial among those of the other variables. */
  readonly without: readonly (readonly number[])[];
  private readonly indices: ReadonlyMap<string, number>;
  private readonly blank: Series;

  static of(variables: number, degree: number): Monomials {
    const key = 4 * degree + variables;
    const monomials = Monomials.known.get(key) ?? new Monomials(variables, degree);
    Monomials.known.set(key, monomials);
    return monomials;
  }

  private constructor(variables: number, degree: number) {
    const axes = [...Array(variables).keys()];
    const powers = [...Array(degree + 1).keys()].flatMap((sum) => powersOfDegree(variables, sum));
    const fewer = variables > 1 ? Monomials.of(variables - 1, degree) : undefined;
    this.variables = variables;
    this.degree = degree;
    this.count = powers.length;
    this.powers = powers;
    this.degrees = powers.map((power) => power.reduce((a, b) => a + b));
    this.indices = new Map(powers.map((power, index) => [power.join(), index]));
    this.products = powers.map((a) =>
      powers
        .map((b) => this.indexOf(axes.map((axis) => a[axis] + b[axis])))
        .filter((at) => at >= 0),
    );
    this.lowered = axes.map((axis) => powers.map((a) => this.indexOf(a.with(axis, a[axis] - 1))));
    this.without = axes.map((axis) => powers.map((a) => fewer?.indexOf(a.toSpliced(axis, 1)) ?? 0));
    this.blank = [...new Float64Array(this.count).fill(0.5)].fill(0);
  }

  indexOf(powers: readonly number[]): number {
    return this.indices.get(powers.join()) ?? -1;
  }

  /** Copies of one array of doubles, so that every series has the same layout in memory. */
  zeros(): Series {
    return this.blank.slice();
  }

  /** The value of each monomial at a point. */
  valuesAt(point: readonly number[]): Series {
    const values = this.zeros();
    values[0] = 1;
    for (let index = 1; index < this.count; index++) {
      let axis = 0;
      while (this.powers[index][axis] === 0) axis++;
      values[index] = values[this.lowered[axis][index]] * point[axis];
    }
    return values;
  }

  /** The product of two polynomials, cut off at the degree. */
  multiply(a: Series, b: Series): Series {
    const product = this.zeros();
    for (let i = 0; i < this.count; i++) {
      if (a[i] === 0) continue;
      const targets = this.products[i];
      for (let j = 0; j < targets.length; j++) product[targets[j]] += a[i] * b[j];
    }
    return product;
  }

  /** From the moments of a set to those weighted by a polynomial, cut off at the degree. */
  weighted(moments: Series, weight: Series): Series {
    const result = this.zeros();
    for (let i = 0; i < this.count; i++) {
      if (weight[i] === 0) continue;
      const sources = this.products[i];
      for (let j = 0; j < sources.length; j++) result[j] += weight[i] * moments[sources[j]];
    }
    return result;
  }

  /** The moments in coordinates multiplied by `factors`, with the measure left as it is. */
  scaled(moments: Series, factors: readonly number[]): Series {
    return this.valuesAt(factors).map((factor, index) => factor * moments[index]);
  }

  /** The moments of a set once it is moved by `sign * offset`. */
  moved(moments: Series, offset: readonly number[], sign = 1): Series {
    const result = moments.slice(0, this.count);
    // (x + c)^p, by multiplying in one factor of x + c at a time.
    for (let axis = 0; axis < this.variables; axis++) {
      const by = sign * offset[axis];
      const lowered = this.lowered[axis];
      for (let pass = 1; by !== 0 && pass <= this.degree; pass++) {
        for (let index = this.count - 1; this.degrees[index] >= pass; index--) {
          if (this.powers[index][axis] >= pass) result[index] += by * result[lowered[index]];
        }
      }
    }
    return result;
  }
}

/** Adds `factor * other` to a series, in place. */
export function addScaled(series: Series, other: Series, factor: number): Series {
  for (let index = 0; index < series.length; index++) series[index] += factor * other[index];
  return series;
}
