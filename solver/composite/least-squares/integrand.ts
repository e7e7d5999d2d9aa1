import { compileExpression, type Evaluator } from '../../expression/evaluate.ts';
import { type Expression, variablesOf } from '../../expression/syntax.ts';
import { MOST_POINTS, type Rule } from './rules.ts';

const VARIABLES = ['x', 'y', 'z', 'nx', 'ny', 'nz', 't'];
const NORMAL = 3;
/** For a derivative by the normal, relative to a rule's measure. */
const NUDGE = 1e-3;

/** A coefficient that changes by more than this factor from one cell to the next has a jump there. */
const JUMP = 3;

export const isJump = (a: number, b: number): boolean =>
  a !== b && !(a / b <= JUMP && a / b >= 1 / JUMP);

/** A user's formula at the points of rules. Where it fails, its value at the centroid serves. */
export class Integrand {
  readonly isConstant: boolean;
  /** At the points of the latest rule. */
  readonly values = new Float64Array(MOST_POINTS);
  private readonly evaluate: Evaluator;
  private readonly usesNormal: boolean;
  private readonly variables = new Float64Array(VARIABLES.length);
  private least = 0;
  private greatest = 0;

  constructor(expression: Expression) {
    const used = variablesOf(expression);
    this.isConstant = expression.kind === 'constant';
    this.evaluate = compileExpression(expression, VARIABLES);
    this.usesNormal = VARIABLES.slice(NORMAL, NORMAL + 3).some((name) => used.has(name));
  }

  /** At a point that is three entries from `start` on. */
  at(points: ArrayLike<number>, start = 0): number {
    for (let axis = 0; axis < 3; axis++) this.variables[axis] = points[start + axis];
    return this.evaluate(this.variables);
  }

  sample(rule: Rule): Float64Array {
    const { values } = this;
    this.least = Infinity;
    this.greatest = -Infinity;
    for (let point = 0; point < rule.count; point++) {
      this.setNormal(rule, point, 0);
      values[point] = this.at(rule.points, 3 * point);
      this.least = Math.min(this.least, values[point]);
      this.greatest = Math.max(this.greatest, values[point]);
    }
    return Number.isFinite(this.greatest - this.least) ? values : this.flatten(rule);
  }

  /** For β. Where it jumps, it is taken at the centroid, as the preconditioner takes it. */
  sampleSmooth(rule: Rule): Float64Array {
    this.sample(rule);
    return isJump(this.least, this.greatest) ? this.flatten(rule) : this.values;
  }

  /** For what must keep its sign, which weights below zero could turn at a jump. */
  sampleSigned(rule: Rule): Float64Array {
    const hasPositiveWeights = rule.weights.subarray(0, rule.count).every((weight) => weight >= 0);
    if (!hasPositiveWeights) return this.sampleSmooth(rule);
    this.sample(rule);
    return this.least < 0 ? this.flatten(rule) : this.values;
  }

  /** Weighted by a density at the rule's points, if one is given. A jump makes no new extremum. */
  meanOver(rule: Rule, density?: Float64Array): number {
    const values = this.sample(rule);
    let [sum, bend, measure] = [0, 0, 0];
    for (let point = 0; point < rule.count; point++) {
      const factor = density?.[point] ?? 1;
      sum += factor * rule.weights[point] * values[point];
      measure += factor * rule.weights[point];
      if (this.usesNormal) bend += factor * this.bendAt(rule, point);
    }
    return Math.min(this.greatest, Math.max(this.least, sum / measure)) + bend / measure;
  }

  /** What a point adds because the true normal is not the linear one of the rule. */
  private bendAt(rule: Rule, point: number): number {
    const [forward, backward] = [NUDGE, -NUDGE].map((nudge) => {
      this.setNormal(rule, point, nudge / rule.measure);
      return ((this.at(rule.points, 3 * point) - this.values[point]) * rule.measure) / nudge;
    });
    const isSmooth = Math.abs(forward - backward) < Math.abs(forward + backward) / 2;
    return isSmooth ? (forward + backward) / 2 : 0;
  }

  private setNormal({ normals, normalWeights, weights }: Rule, point: number, nudge: number): void {
    for (let axis = 0; this.usesNormal && axis < 3; axis++) {
      const normal = normals[3 * point + axis];
      const bend = normalWeights[3 * point + axis] - weights[point] * normal;
      this.variables[NORMAL + axis] = normal + nudge * bend;
    }
  }

  private flatten(rule: Rule): Float64Array {
    this.setNormal(rule, 0, 0);
    this.least = this.greatest = this.at(rule.centroid);
    return this.values.fill(this.least);
  }
}
