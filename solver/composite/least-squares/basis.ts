import { type Dimension, type Vector, ZERO } from '../../common/vector.ts';
import { Monomials } from '../../geometry/moments/monomials.ts';

/** Coordinates in cells from a point. */
export interface Frame {
  readonly centre: Vector;
  readonly spacing: Vector;
}

/**
 * The terms of a polynomial in a frame's coordinates. A *functional* is what something linear, such
 * as a mean or a flux, gives for each term.
 */
export class Basis {
  readonly monomials: Monomials;
  readonly count: number;
  /** For each term but the first, an axis and the term that it is that coordinate times. */
  private readonly axes: Int32Array;
  private readonly lower: Int32Array;
  /** For each axis, pairs of terms in the order in which a shift mixes them. */
  private readonly shifts: readonly Int32Array[];
  private readonly values: Float64Array;
  private readonly coordinates = new Float64Array(3);

  constructor(dimension: Dimension, degree: number) {
    const monomials = (this.monomials = Monomials.of(dimension, degree));
    const { powers, lowered, count } = monomials;
    const downwards = [...powers.keys()].reverse();
    this.count = count;
    this.axes = Int32Array.from(powers, (power) => power.findIndex((entry) => entry > 0));
    this.lower = this.axes.map((axis, term) => (term > 0 ? lowered[axis][term] : 0));
    this.shifts = lowered.map((lower, axis) =>
      Int32Array.from(
        Array.from({ length: degree }, (_, pass) =>
          downwards.flatMap((term) => (powers[term][axis] > pass ? [term, lower[term]] : [])),
        ).flat(),
      ),
    );
    this.values = new Float64Array(count);
  }

  /** How many terms have at most this degree. They come first. */
  countUpTo(degree: number): number {
    return Monomials.of(this.monomials.variables, degree).count;
  }

  /** Chooses the point for `addValue` and `addSlope`: three entries from `start` on. */
  moveTo({ centre, spacing }: Frame, points: ArrayLike<number>, start = 0): this {
    for (let axis = 0; axis < 3; axis++)
      this.coordinates[axis] = (points[start + axis] - centre[axis]) / spacing[axis];
    return this.at(this.coordinates);
  }

  /** The same, for a point in the frame's coordinates. */
  at(coordinates: ArrayLike<number>, start = 0): this {
    const { values, lower, axes } = this;
    values[0] = 1;
    for (let term = 1; term < this.count; term++)
      values[term] = values[lower[term]] * coordinates[start + axes[term]];
    return this;
  }

  addValue(functional: Float64Array, weight: number): void {
    for (let term = 0; term < this.count; term++) functional[term] += weight * this.values[term];
  }

  /** The derivative by one of the frame's coordinates. */
  addSlope(functional: Float64Array, axis: number, weight: number): void {
    const { powers, lowered } = this.monomials;
    const lower = lowered[axis];
    for (let term = 1; weight !== 0 && term < this.count; term++) {
      if (lower[term] >= 0)
        functional[term] += weight * powers[term][axis] * this.values[lower[term]];
    }
  }

  /** Rewrites a functional for cells of another size. */
  rescale(functional: Float64Array, from: Vector, to: Vector): void {
    this.moveTo({ centre: ZERO, spacing: to }, from);
    for (let term = 1; term < this.count; term++) functional[term] *= this.values[term];
  }

  /** Rewrites a functional for coordinates that are larger by `distance` along an axis. */
  shift(functional: Float64Array, axis: number, distance: number): void {
    const pairs = this.shifts[axis];
    for (let at = 0; distance !== 0 && at < pairs.length; at += 2)
      functional[pairs[at]] += distance * functional[pairs[at + 1]];
  }
}
