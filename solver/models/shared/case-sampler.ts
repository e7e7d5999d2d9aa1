import { rounded } from '../../common/numbers.ts';
import type { Case } from '../../case/schema/case.ts';
import { LIQUID_TEMPERATURE } from '../../case/schema/models/coastal.ts';
import { caseError, type KeyPath } from '../../case/source.ts';
import { add, scale, subtract, type Vector } from '../../common/vector.ts';
import type { Composite } from '../../composite/composite.ts';
import { type Points, Sampler } from '../../composite/sampler.ts';
import { compileExpression } from '../../expression/evaluate.ts';
import { type Expression, variablesOf } from '../../expression/syntax.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import type { State } from '../../operators/evaluator.ts';
import { describeBreach, FINITE, NOT_NEGATIVE, POSITIVE } from './requirements.ts';

const STRETCHES = 4;
const JUMP_SHARE = 0.9;
const RANGES = {
  finite: FINITE,
  positive: POSITIVE,
  nonNegative: NOT_NEGATIVE,
  liquid: LIQUID_TEMPERATURE,
};

/** One of a case's expressions, with its key and the values that it may take. */
export interface Given {
  readonly expression: Expression;
  readonly path: KeyPath;
  readonly range?: keyof typeof RANGES;
}

export const dependsOnTime = (expression: Expression): boolean => variablesOf(expression).has('t');

/** Whether one of several equal stretches of a line holds nearly all of a function's change. */
function jumpsBetween(valueAt: (point: Vector) => number, from: Vector, to: Vector): boolean {
  const values = Array.from({ length: STRETCHES + 1 }, (_, step) =>
    valueAt(add(from, scale(subtract(to, from), step / STRETCHES))),
  );
  const changes = values.slice(1).map((value, step) => Math.abs(value - values[step]));
  return !(Math.max(...changes) <= JUMP_SHARE * changes.reduce((sum, change) => sum + change));
}

/** Evaluates a case's expressions, and refuses a bad value by its key and place. Use it `together`. */
export class CaseSampler extends Sampler {
  private readonly setup: Case;

  constructor(setup: Case, composite: Composite) {
    super(composite);
    this.setup = setup;
  }

  sample(given: Given, points: Points, result: ValueArray, time: number, state?: State): void {
    this.evaluate(given.expression, points, result, { time, state });
    const { holds } = RANGES[given.range ?? 'finite'];
    const checked = given.expression.kind === 'constant' ? Math.min(1, points.count) : points.count;
    for (let item = points.first; item < points.first + checked; item++) {
      if (!holds(result.entries[item]))
        throw this.refusal(given, points, item, result.entries[item], time);
    }
  }

  /**
   * At the places of the nodes' values. The centre of a cut cell may lie in the solid or beyond a
   * thin wall, so where the formula fails or jumps on the way there, the centroid's value is taken.
   */
  sampleField(given: Given, result: ValueArray, time: number): void {
    const { positions, centroids, composite } = this;
    const { holds } = RANGES[given.range ?? 'finite'];
    const evaluate = compileExpression(given.expression, ['x', 'y', 'z', 't']);
    const valueAt = (point: Vector): number => evaluate([...point, time]);
    this.evaluate(given.expression, positions, result, { time });
    for (let node = 0; node < positions.count; node++) {
      const value = result.entries[node];
      const mayJump = composite.valuesAt === 'centres' && composite.isCut(node);
      if (
        holds(value) &&
        !(mayJump && jumpsBetween(valueAt, centroids.place(node), positions.place(node)))
      )
        continue;
      result.entries[node] = valueAt(centroids.place(node));
      if (!holds(result.entries[node]))
        throw this.refusal(given, centroids, node, result.entries[node], time);
    }
  }

  private refusal(
    { expression, path, range }: Given,
    points: Points,
    item: number,
    value: number,
    time: number,
  ): Error {
    const { source, domain } = this.setup;
    const place = { point: points.place(item), dimension: domain.dimension };
    const when = dependsOnTime(expression) ? ` and t = ${rounded(time)} s` : '';
    return caseError(source, path, describeBreach(RANGES[range ?? 'finite'], value, place) + when);
  }
}
