import type { Case } from '../../case/schema/case.ts';
import { caseError, type KeyPath } from '../../case/source.ts';
import { formatPoint } from '../../common/vector.ts';
import type { Composite } from '../../composite/composite.ts';
import { type Points, Sampler } from '../../composite/sampler.ts';
import { compileExpression } from '../../expression/evaluate.ts';
import { type Expression, variablesOf } from '../../expression/syntax.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import type { State } from '../../operators/evaluator.ts';

const RANGES = {
  finite: { holds: (value: number) => Number.isFinite(value), words: 'a finite number' },
  positive: { holds: (value: number) => value > 0 && value < Infinity, words: 'above zero' },
  nonNegative: { holds: (value: number) => value >= 0 && value < Infinity, words: 'zero or more' },
};

/** One of a case's expressions, with its key and the values that it may take. */
export interface Given {
  readonly expression: Expression;
  readonly path: KeyPath;
  readonly range?: keyof typeof RANGES;
}

export const dependsOnTime = (expression: Expression): boolean => variablesOf(expression).has('t');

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

  /** At the places of the nodes' values, or at a centroid where the formula fails in the solid. */
  sampleField(given: Given, result: ValueArray, time: number): void {
    const { positions, centroids } = this;
    const { holds } = RANGES[given.range ?? 'finite'];
    const evaluate = compileExpression(given.expression, ['x', 'y', 'z', 't']);
    this.evaluate(given.expression, positions, result, { time });
    for (let node = 0; node < positions.count; node++) {
      if (holds(result.entries[node])) continue;
      const value = (result.entries[node] = evaluate([...centroids.place(node), time]));
      if (!holds(value)) throw this.refusal(given, centroids, node, value, time);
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
    const place = formatPoint(points.place(item), domain.dimension);
    const when = dependsOnTime(expression) ? ` and t = ${Number(time.toPrecision(6))} s` : '';
    const cause = `must be ${RANGES[range ?? 'finite'].words}, but is ${Number(value.toPrecision(6))} at ${place}${when}`;
    return caseError(source, path, cause);
  }
}
