import type { Dimension, Vector } from '../../common/vector.ts';
import type { Expression } from '../../expression/syntax.ts';
import { onSide, wallFlux } from './divergence.ts';
import { LevelSet } from './level-set.ts';
import type { Monomials } from './monomials.ts';
import { outflowOf, PatchIntegrals } from './patch-integrals.ts';
import { sideArea } from './wall-moments.ts';

export interface FaceMoments {
  /** False if a kink or a singular point is left after local subdivision. */
  readonly resolved: boolean;
  /** ∫ ξ^p dA over the whole face's area. */
  readonly moments: Float64Array;
}

/**
 * Moments in the order of `Monomials`, with ξ in cells from the cell's centre: entry 0 is the
 * measure, and entry `1 + axis` a first moment. They sum all the fluid in the cell.
 */
export interface CellMoments {
  /** False if a kink or a singular point is left after local subdivision. */
  readonly resolved: boolean;
  /** ∫ ξ^p dV over the whole cell's volume. */
  readonly volume: Float64Array;
  /** By side: ∫ ξ^p dA over the whole face's area. */
  readonly faces: readonly Float64Array[];
  /** ∫ ξ^p dA, in m². */
  readonly wall: Float64Array;
  /** By axis: ∫ ξ^p n dA, in m². With the others they meet the divergence theorem to round-off. */
  readonly wallNormal: readonly Float64Array[];
  /** ∫ n n dA as xx, yy, zz, xy, xz, yz. */
  readonly normalTensor: Float64Array;
}

/**
 * The moments, up to `degree`, of the part of a cell where an implicit function is negative
 * (Schwartz et al. 2015). In metres, each has an error of order h^(dimension + degree + 1).
 */
export class MomentIntegrator {
  readonly monomials: Monomials;
  private readonly axes: readonly number[];
  private readonly integrals: PatchIntegrals;

  constructor(implicit: Expression, dimension: Dimension, { degree }: { degree: number }) {
    this.axes = [0, 1, 2].slice(0, dimension);
    this.integrals = new PatchIntegrals(new LevelSet(implicit), dimension, degree);
    this.monomials = this.integrals.monomials(dimension);
  }

  cell(low: Vector, high: Vector): CellMoments {
    const { monomials, axes } = this;
    const cell = this.patch(low, high, axes);
    this.integrals.begin();
    const sides = this.integrals.overSides(cell);
    const { moments, wall, resolved } = this.integrals.fromSides(cell, sides);
    return {
      resolved: resolved && !this.integrals.hasGivenUp,
      volume: Float64Array.from(moments),
      faces: sides.map((face, side) => Float64Array.from(onSide(monomials, side, face.moments))),
      wall: Float64Array.from(wall?.moments ?? monomials.zeros()),
      wallNormal: outflowOf(monomials, sides).map((outflow, axis) => {
        const area = sideArea(cell, axis);
        return new Float64Array(
          wallFlux(monomials, axis, moments, outflow).map((flux) => flux * area),
        );
      }),
      normalTensor: wall ? Float64Array.from(wall.tensor) : new Float64Array(6),
    };
  }

  /** The same bits as `cell` gives for a face, but with ξ = 0 across it. */
  face(low: Vector, high: Vector): FaceMoments {
    const { monomials } = this;
    const across = this.axes.findIndex((axis) => low[axis] === high[axis]);
    this.integrals.begin();
    const { moments, resolved } = this.integrals.over(
      this.patch(low, high, this.axes.toSpliced(across, 1)),
    );
    const spread = monomials.powers.map((power, index) =>
      power[across] === 0 ? moments[monomials.without[across][index]] : 0,
    );
    return { resolved: resolved && !this.integrals.hasGivenUp, moments: Float64Array.from(spread) };
  }

  /** A 2D patch lies in the plane z = 0. */
  private patch(low: Vector, high: Vector, axes: readonly number[]) {
    const flat = (point: Vector): Vector =>
      this.axes.length === 3 ? point : [point[0], point[1], 0];
    return { low: flat(low), high: flat(high), axes, depth: 0 };
  }
}
