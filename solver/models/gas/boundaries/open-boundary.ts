import { rounded } from '../../../common/numbers.ts';
import { gasOf } from '../../../case/case-of.ts';
import { gasConstantOf } from '../../../case/gases.ts';
import type { Case } from '../../../case/schema/case.ts';
import { caseError } from '../../../case/source.ts';
import { vectorOf } from '../../../common/vector.ts';
import type { Engine } from '../../../kernel/engine.ts';
import { evaluateExpressions } from '../../../kernel/expression.kernel.ts';
import type { TotalArray, ValueArray } from '../../../kernel/heap.ts';
import { span } from '../../../kernel/ports.ts';
import { PATCH, PLACE } from '../../../operators/band/columns.ts';
import type { PatchRun } from '../../../operators/band/patches.ts';
import { solveBlownPatches, solveOpenPatches, surveyOpenPatches } from './boundary.kernel.ts';
import type { OpenCondition } from './conditions.ts';
import { describeBreach } from '../../shared/requirements.ts';
import type { GasSettings } from '../state.kernel.ts';

export interface BoundaryContext {
  readonly setup: Case;
  readonly engine: Engine;
  readonly settings: GasSettings;
}

/** One open condition, with the values that it prescribes on this rank's patches. */
export class OpenBoundary {
  readonly solve;
  readonly prescribed: ReadonlyMap<PatchRun, ValueArray>;
  /** One over the open area of the whole boundary, on all levels and ranks. */
  perArea = 0;
  private readonly setup: Case;
  private readonly condition: OpenCondition;
  private readonly evaluate;
  private readonly survey;

  constructor(context: BoundaryContext, condition: OpenCondition, runs: readonly PatchRun[]) {
    const { setup, engine } = context;
    const expressions = condition.prescriptions.map(({ expression }) => expression);
    const gasConstant = gasConstantOf(gasOf(setup));
    const settings = { ...context.settings, given: condition.given, gasConstant };
    this.setup = setup;
    this.condition = condition;
    const isBlown = condition.given.massFlow !== undefined;
    this.solve = engine.loop(isBlown ? solveBlownPatches : solveOpenPatches, settings);
    this.survey = engine.loop(surveyOpenPatches, settings);
    this.evaluate = engine.loop(evaluateExpressions, {
      expressions,
      placeNames: PLACE,
      stateNames: {},
    });
    this.prescribed = new Map(
      runs.map((run) => [run, engine.heap.values(run.count, expressions.length)]),
    );
  }

  /** Throws an `InputError`, on this rank alone, if a value at that time is unphysical. */
  moveTo(time: number): void {
    for (const [run, result] of this.prescribed) {
      this.evaluate(span(0, run.count), { result, place: run.places, state: run.places, time });
      this.check(run, result, time);
    }
  }

  /** The area that gas can cross, on this rank and the `active` part of this level. */
  openArea(active: ValueArray): number {
    let sum = 0;
    for (const { count, sites, geometry } of this.prescribed.keys()) {
      for (let patch = 0; patch < count; patch++) {
        if (active.get(sites.get(patch)) === 0) continue;
        sum += geometry.get(patch, PATCH.openShare) * geometry.get(patch, PATCH.area);
      }
    }
    return sum;
  }

  /** Raises `rate` to the `crossingRate` of the gas beyond the boundary. */
  raiseRate(conserved: ValueArray, rate: TotalArray): void {
    const { perArea } = this;
    for (const [{ count, sites, geometry }, prescribed] of this.prescribed) {
      this.survey(span(0, count), { conserved, sites, geometry, prescribed, perArea, rate });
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
        throw caseError(source, path, `${cause} when t = ${rounded(time)}`);
      }
    });
  }
}
