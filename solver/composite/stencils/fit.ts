import type { Dimension, Vector } from '../../common/vector.ts';
import type { Combination } from '../../linear/sparse-rows.ts';
import type { Neighbourhood } from './neighbourhood.ts';

/** A term that the points fix no better than this is left out of the polynomial. */
const DEPENDENT = 1e-4;
/** A member counts in full once its volume fraction is one over this. */
const TRUST = 2;
const MOST_TERMS = 9;
/** The axes of each term: the linear ones, and then the quadratic ones. */
const TERMS = {
  2: [[0], [1], [0, 0], [1, 1], [0, 1]],
  3: [[0], [1], [2], [0, 0], [1, 1], [2, 2], [0, 1], [0, 2], [1, 2]],
};

export const termCount = (dimension: Dimension, degree: 1 | 2): number =>
  degree === 1 ? dimension : TERMS[dimension].length;

/** Where a fit is wanted. */
export interface Focus {
  /** Nearer members count for more. */
  readonly point: Vector;
  readonly spacing: Vector;
  /** A value that is known at the point. It then takes the place of the first member. */
  readonly column?: number;
}

/**
 * A polynomial through the value of a neighbourhood's first member, and near the others' by weighted
 * least squares. It gives any sum of its values and slopes as a combination of the members' values.
 */
export class Fit {
  private readonly terms: readonly number[][];
  private readonly normal = new Float64Array(MOST_TERMS * MOST_TERMS);
  private readonly wanted = new Float64Array(MOST_TERMS);
  /** For each member, its terms. */
  private readonly basis: number[] = [];
  private readonly weights: number[] = [];
  private readonly offset = [0, 0, 0];
  private members!: Neighbourhood;
  private origin: Vector = [0, 0, 0];
  private spacing: Vector = [1, 1, 1];
  private size = 0;
  private anchor = 0;

  constructor(dimension: Dimension) {
    this.terms = TERMS[dimension];
  }

  /** Fits the first `size` terms. */
  prepare(members: Neighbourhood, { point, spacing, column }: Focus, size: number): this {
    const { normal, basis, weights } = this;
    this.members = members;
    this.spacing = spacing;
    this.size = size;
    this.origin = column === undefined ? members.pointOf(0) : point;
    this.anchor = column ?? members.nodes[0];
    normal.fill(0);
    for (let member = 1; member < members.length; member++) {
      const position = members.pointOf(member);
      let distance = 0.25;
      for (let axis = 0; axis < 3; axis++)
        distance += ((position[axis] - point[axis]) / spacing[axis]) ** 2;
      // A sliver's value lies in the solid, and is itself only an extrapolation.
      weights[member] = Math.min(1, TRUST * members.fractionOf(member)) / (distance * distance);
      this.moveTo(position);
      for (let row = 0; row < size; row++) {
        const term = (basis[member * MOST_TERMS + row] = this.termValue(row));
        for (let column = 0; column <= row; column++) {
          normal[row * MOST_TERMS + column] +=
            weights[member] * term * basis[member * MOST_TERMS + column];
        }
      }
    }
    this.factorise();
    this.wanted.fill(0);
    return this;
  }

  /** Asks for `factor` times the rise from the first member to a point. */
  wantRise(point: Vector, factor: number): this {
    this.moveTo(point);
    for (let term = 0; term < this.size; term++) this.wanted[term] += factor * this.termValue(term);
    return this;
  }

  /** Asks for the gradient at a point, dotted with a vector. */
  wantSlope(point: Vector, along: Vector): this {
    const { offset, spacing } = this;
    this.moveTo(point);
    for (let term = 0; term < this.size; term++) {
      const [first, second] = this.terms[term];
      const slope = along[first] / spacing[first];
      this.wanted[term] +=
        second === undefined
          ? slope
          : slope * offset[second] + (along[second] / spacing[second]) * offset[first];
    }
    return this;
  }

  /** Adds the sum of what was asked for, and forgets the questions. */
  addTo(combination: Combination): void {
    const { members, basis, wanted, size } = this;
    this.solve();
    let sum = 0;
    for (let member = 1; member < members.length; member++) {
      let weight = 0;
      for (let term = 0; term < size; term++)
        weight += basis[member * MOST_TERMS + term] * wanted[term];
      combination.add(members.nodes[member], weight * this.weights[member]);
      sum += weight * this.weights[member];
    }
    combination.add(this.anchor, -sum);
    wanted.fill(0);
  }

  private moveTo(point: Vector): void {
    for (let axis = 0; axis < 3; axis++)
      this.offset[axis] = (point[axis] - this.origin[axis]) / this.spacing[axis];
  }

  private termValue(term: number): number {
    const axes = this.terms[term];
    return axes.length === 1 ? this.offset[axes[0]] : this.offset[axes[0]] * this.offset[axes[1]];
  }

  /** Cholesky's factor, with the reciprocal of its diagonal, which is zero for a term left out. */
  private factorise(): void {
    const { normal, size } = this;
    for (let row = 0; row < size; row++) {
      const start = row * MOST_TERMS;
      for (let column = 0; column <= row; column++) {
        let entry = normal[start + column];
        for (let inner = 0; inner < column; inner++)
          entry -= normal[start + inner] * normal[column * MOST_TERMS + inner];
        const isFixed = entry > DEPENDENT * normal[start + row] && entry > 1e-12;
        if (column < row) normal[start + column] = entry * normal[column * (MOST_TERMS + 1)];
        else normal[start + row] = isFixed ? 1 / Math.sqrt(entry) : 0;
      }
    }
  }

  private solve(): void {
    const { normal, wanted, size } = this;
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < row; column++)
        wanted[row] -= normal[row * MOST_TERMS + column] * wanted[column];
      wanted[row] *= normal[row * (MOST_TERMS + 1)];
    }
    for (let row = size - 1; row >= 0; row--) {
      wanted[row] *= normal[row * (MOST_TERMS + 1)];
      for (let column = 0; column < row; column++)
        wanted[column] -= normal[row * MOST_TERMS + column] * wanted[row];
    }
  }
}
