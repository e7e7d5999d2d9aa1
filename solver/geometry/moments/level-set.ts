import { AXIS_NAMES, type Vector } from '../../common/vector.ts';
import { compileExpression, type Evaluator } from '../../expression/evaluate.ts';
import type { Expression } from '../../expression/syntax.ts';
import { expressionJet } from './expression-jet.ts';
import { Jets } from './jets.ts';
import { Monomials, type Series } from './monomials.ts';
import { type Patch, pointIn, sizeOf } from './patch.ts';

const MOST_ROOT_STEPS = 100;
/** The truncated series is trusted to keep its sign if it stays this far from zero. */
const SIGN_MARGIN = 1.25;

/** The function's Taylor series about `origin`, all in the coordinates of a patch. */
export interface Expansion {
  readonly origin: readonly number[];
  readonly jets: Jets;
  readonly gradient: readonly Series[];
  /** Whether the series exists: there is no kink, and nothing is NaN or infinite. */
  readonly isSmooth: boolean;
  readonly keepsSign: boolean;
}

/** How much a vector field can change over the patch, as a share of its length at the origin. */
export function variation(jets: Jets, field: readonly Series[]): number {
  let change = 0;
  let size = 0;
  for (const component of field) {
    change += jets.spread(component) ** 2;
    size += component[0] ** 2;
  }
  return Math.sqrt(change / size);
}

/** An implicit function that is negative in the fluid. */
export class LevelSet {
  private readonly expression: Expression;
  private readonly evaluate: Evaluator;

  constructor(expression: Expression) {
    this.expression = expression;
    this.evaluate = compileExpression(expression, AXIS_NAMES);
  }

  isFluid(point: Vector): boolean {
    return this.evaluate(point) < 0;
  }

  expand(patch: Patch, origin: readonly number[], degree: number): Expansion {
    const radii = origin.map((coordinate) => 0.5 + Math.abs(coordinate));
    const jets = new Jets(Monomials.of(origin.length, degree), radii);
    const position = pointIn(patch, origin).map((coordinate) => jets.constant(coordinate));
    patch.axes.forEach((axis, own) => (position[axis][1 + own] = sizeOf(patch, axis)));
    const [x, y, z] = position;
    const jet = expressionJet(jets, this.expression, { x, y, z });
    const spread = jets.spread(jet);
    return {
      origin,
      jets,
      gradient: origin.map((_, own) => jets.derivative(jet, own)),
      isSmooth: Number.isFinite(spread + jet[0]),
      keepsSign: Math.abs(jet[0]) >= SIGN_MARGIN * spread,
    };
  }

  /** Where the wall crosses an edge with one end in the fluid, by the Illinois method. */
  crossing(edge: Patch): number {
    let [a, b] = [-0.5, 0.5];
    let [atA, atB] = [this.evaluate(edge.low), this.evaluate(edge.high)];
    if (atA === 0) return a;
    for (let step = 0; step < MOST_ROOT_STEPS && atB !== 0; step++) {
      const secant = b - (atB * (b - a)) / (atB - atA);
      // Halving now and then bounds the work where the function is not smooth.
      const next = step % 4 === 3 && step > 8 ? (a + b) / 2 : secant;
      if (Math.abs(next - b) <= Number.EPSILON / 4) break;
      const c = Number.isFinite(next) ? next : (a + b) / 2;
      const atC = this.evaluate(pointIn(edge, [c]));
      if (atC < 0 === atB < 0) atA /= 2;
      else [a, atA] = [b, atB];
      [b, atB] = [c, atC];
    }
    return b;
  }
}
