import type { Case } from '../../case/schema/case.ts';
import { caseError, required } from '../../case/source.ts';
import { vectorOf } from '../../common/vector.ts';
import { variablesOf } from '../../expression/syntax.ts';
import type { Engine } from '../../kernel/engine.ts';
import { evaluateExpressions } from '../../kernel/expression.kernel.ts';
import type { TotalArray, ValueArray } from '../../kernel/heap.ts';
import { span } from '../../kernel/ports.ts';
import { PLACE } from '../../operators/band/columns.ts';
import type { PatchRun } from '../../operators/band/patches.ts';
import { solveOpenPatches, surveyOpenPatches } from './boundary.kernel.ts';
import type { OpenCondition } from './conditions.ts';
import { gasConstantOf } from './fields.ts';
import { describeBreach } from './requirements.ts';
import type { GasSettings } from './state.kernel.ts';

export interface BoundaryContext {
  readonly setup: Case;
  readonly engine: Engine;
  readonly settings: GasSettings;
}

/** One open condition, with the values that it prescribes on this rank's patches. */
export class OpenBoundary {
  readonly solve;
  readonly prescribed: ReadonlyMap<PatchRun, ValueArray>;
  private readonly isSteady: boolean;
  private readonly setup: Case;
  private readonly condition: OpenCondition;
  private readonly evaluate;
  private readonly survey;
  private time?: number;

  constructor(context: BoundaryContext, condition: OpenCondition, runs: readonly PatchRun[]) {
    const { setup, engine } = context;
    const expressions = condition.prescriptions.map(({ expression }) => expression);
    const gasConstant = gasConstantOf(required(setup, 'physics').gas);
    const settings = { ...context.settings, given: condition.given, gasConstant };
    this.setup = setup;
    this.condition = condition;
    this.solve = engine.loop(solveOpenPatches, settings);
    this.survey = engine.loop(surveyOpenPatches, settings);
    this.evaluate = engine.loop(evaluateExpressions, {
      expressions,
      placeNames: PLACE,
      stateNames: {},
    });
    this.prescribed = new Map(
      runs.map((run) => [run, engine.heap.values(run.count, expressions.length)]),
    );
    this.isSteady = expressions.every((expression) => !variablesOf(expression).has('t'));
  }

  /** Throws an `InputError`, on this rank alone, if a value at that time is unphysical. */
  moveTo(time: number): void {
    if (this.time !== undefined && (this.isSteady || this.time === time)) return;
    for (const [run, result] of this.prescribed) {
      this.evaluate(span(0, run.count), { result, place: run.places, state: run.places, time });
      this.check(run, result, time);
    }
    this.time = time;
  }

  /** Raises `rate` to the `crossingRate` of the gas beyond the boundary. */
  raiseRate(conserved: ValueArray, rate: TotalArray): void {
    for (const [{ count, sites, geometry }, prescribed] of this.prescribed) {
      this.survey(span(0, count), { conserved, sites, geometry, prescribed, rate });
    }
  }

  private check({ count, places }: PatchRun, values: ValueArray, time: number): void {
    const { source, domain } = this.setup;
    this.condition.prescriptions.forEach(({ requirement, path }, component) => {
      for (let patch = 0; patch < count; patch++) {
        const value = values.get(patch, component);
        if (requirement.holds(value)) continue;
        const point = vectorOf((axis) => places.get(patch, PLACE.x + axis));
        const cause = describeBreach(requirement, value, { point, dimension: domain.dimension });
        throw caseError(source, path, `${cause} when t = ${Number(time.toPrecision(6))}`);
      }
    });
  }
}
