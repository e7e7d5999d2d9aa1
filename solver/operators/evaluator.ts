import { AXIS_NAMES } from '../common/vector.ts';
import { type Expression, variablesOf } from '../expression/syntax.ts';
import type { Loop } from '../kernel/engine.ts';
import { evaluateExpressions, type ExpressionInputs } from '../kernel/expression.kernel.ts';
import type { ValueArray } from '../kernel/heap.ts';
import { PLACE } from './band/columns.ts';
import { type Block, volumeSweeps } from './layout.ts';
import { placeWriter } from './places.ts';
import type { Space } from './space.ts';

/** Arrays over a level, and the variables by which expressions name their components. */
export interface State {
  readonly values: ValueArray;
  readonly names: readonly string[];
}

/** Evaluates expressions of position, time and a state in the volumes of one block at a time. */
export class Evaluator {
  private readonly space: Space;
  private readonly results: ValueArray;
  private readonly places: ValueArray;
  private readonly writePlaces;
  private readonly loops = new Map<Expression, Loop<ExpressionInputs>>();
  private placedBlock?: Block;

  constructor(space: Space) {
    const { heap } = space.engine;
    this.space = space;
    this.results = heap.values(space.layout.blockSites);
    this.places = heap.values(space.layout.blockSites, AXIS_NAMES.length);
    this.writePlaces = placeWriter(space);
  }

  /** The values by site from the block's base, until the next call. Covered cells hold no meaning. */
  evaluate(expression: Expression, block: Block, time: number, state?: State): ValueArray {
    const variables = variablesOf(expression);
    if (this.placedBlock !== block && AXIS_NAMES.some((name) => variables.has(name))) {
      this.writePlaces(block, this.places);
      this.placedBlock = block;
    }
    const loop = this.loopFor(expression, state?.names ?? []);
    const values = state ? state.values.from(block.base) : this.places;
    for (const sweep of volumeSweeps(block)) {
      loop(sweep, { result: this.results, place: this.places, state: values, time });
    }
    return this.results;
  }

  private loopFor(expression: Expression, names: readonly string[]): Loop<ExpressionInputs> {
    const earlier = this.loops.get(expression);
    if (earlier) return earlier;
    const stateNames = Object.fromEntries(names.map((name, component) => [name, component]));
    const settings = { expressions: [expression], placeNames: PLACE, stateNames };
    const loop = this.space.engine.loop(evaluateExpressions, settings);
    this.loops.set(expression, loop);
    return loop;
  }
}
