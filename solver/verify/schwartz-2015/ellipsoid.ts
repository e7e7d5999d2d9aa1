import { type Box, boxOfSize } from '../../common/box.ts';
import { AXIS_NAMES, type Dimension, scale, type Vector, vectorOf } from '../../common/vector.ts';
import { compileExpression, type Evaluator } from '../../expression/evaluate.ts';
import { parseExpression } from '../../expression/parse.ts';
import { type CellMoments, MomentIntegrator } from '../../geometry/moments/integrator.ts';
import type { Monomials } from '../../geometry/moments/monomials.ts';

const FUNCTION = parseExpression('x^2 + (y / 2)^2 + (z / 3)^2 - 0.15^2', { variables: AXIS_NAMES });

/**
 * The inside of the ellipse or ellipsoid of section 4.1, on a grid of `cells` across the unit
 * domain. It is symmetric about the grid planes through its centre, so one octant stands for all.
 */
export class Ellipsoid {
  readonly dimension: Dimension;
  readonly spacing: number;
  readonly octant: Box;
  readonly monomials: Monomials;
  private readonly integrator: MomentIntegrator;
  private readonly evaluate: Evaluator = compileExpression(FUNCTION, AXIS_NAMES);

  constructor(dimension: Dimension, cells: number, degree: number) {
    this.dimension = dimension;
    this.spacing = 1 / cells;
    this.octant = boxOfSize(vectorOf((axis) => (axis < dimension ? cells / 2 : 1)));
    this.integrator = new MomentIntegrator(FUNCTION, dimension, { degree });
    this.monomials = this.integrator.monomials;
  }

  /** In the octant the function rises along every axis, so two corners bound it. */
  kindOf(cell: Vector): 'inside' | 'cut' | 'outside' {
    const [low, high] = this.corners(cell);
    if (this.evaluate(low) >= 0) return 'outside';
    return this.evaluate(high) < 0 ? 'inside' : 'cut';
  }

  moments(cell: Vector): CellMoments {
    return this.integrator.cell(...this.corners(cell));
  }

  private corners(cell: Vector): [Vector, Vector] {
    const next = vectorOf((axis) => (axis < this.dimension ? cell[axis] + 1 : 0));
    return [scale(cell, this.spacing), scale(next, this.spacing)];
  }
}
