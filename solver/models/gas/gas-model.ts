import type { Case } from '../../case/schema/case.ts';
import { required } from '../../case/source.ts';
import { RunError } from '../../common/errors.ts';
import { formatPoint, vectorOf } from '../../common/vector.ts';
import { binary, constant, type Expression, unary, variable } from '../../expression/syntax.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { together } from '../../parallel/together.ts';
import { Evaluator } from '../../operators/evaluator.ts';
import type { LevelFields } from '../../operators/level-fields.ts';
import { createSpace, type Space } from '../../operators/space.ts';
import { maxAll, sumAll } from '../../parallel/communicator.ts';
import { BoundaryNames } from '../boundary-names.ts';
import type { Load, ModelContext, TransientModel } from '../model.ts';
import { markTrouble, troubledPlace } from './caution.ts';
import { openConditions } from './conditions.ts';
import type { StepArrays } from './dense-sweep.ts';
import { conservedNames, gasConstantOf, gasFields } from './fields.ts';
import { setInitialState } from './initial-state.ts';
import { spreadMassFlows } from './mass-flows.ts';
import { Scheme } from './scheme.ts';
import { componentCount, type GasSettings } from './state.kernel.ts';
import { createSurveyor, type Survey } from './survey.ts';

const DEFAULT_CFL = 0.8;
/** A jump in the initial state sends out waves that are faster than any that it shows. */
const FIRST_STEP_SHARE = 0.5;
const LOCAL_RETRIES = 3;
const GHOST_WIDTH = 2;

/** The Euler equations of an ideal gas. */
export class GasModel implements TransientModel {
  readonly mesh: Mesh;
  readonly fields;
  readonly soundSpeed: Expression;
  readonly loadQuantities = ['mass', 'force'] as const;
  readonly conserved = { mass: variable('mass'), energy: variable('energy') };
  private readonly space: Space;
  private readonly evaluator: Evaluator;
  private readonly setup: Case;
  private readonly settings: GasSettings;
  private readonly scheme: Scheme;
  private readonly surveyOf;
  private arrays: StepArrays;
  private survey: Survey;
  private extremes: Survey['ranges'];
  private readonly entered = { mass: 0, energy: 0 };

  constructor({ setup, mesh, engine, communicator }: ModelContext) {
    const { gas } = required(setup, 'physics');
    const space = createSpace(mesh.levels[0], {
      engine,
      communicator,
      ghostWidth: GHOST_WIDTH,
      valuesAt: 'centroids',
    });
    const { dimension, spacing } = space.layout.grid;
    const isLimited = setup.numerics.limiter !== 'none';
    const settings = {
      dimension,
      spacing,
      gamma: gas.gamma,
      isLimited,
      isAxisymmetric: setup.domain.axisymmetric,
    };
    const names = new BoundaryNames(setup, mesh);
    const conditions = openConditions(setup);
    const array = (components: number) => engine.heap.values(space.layout.sites, components);
    this.setup = setup;
    this.mesh = mesh;
    this.space = space;
    this.settings = settings;
    this.fields = gasFields(gas, dimension);
    const { pressure, density } = this.fields;
    this.soundSpeed = unary(
      'sqrt',
      binary('/', binary('*', constant(gas.gamma), pressure), density),
    );
    this.scheme = new Scheme(space, { setup, engine, settings }, (boundary) =>
      conditions.get(names.keyOf(boundary)),
    );
    spreadMassFlows({ source: setup.source, communicator, conditions }, [this.scheme.boundaries]);
    this.evaluator = new Evaluator(space);
    const count = componentCount(settings);
    this.arrays = { before: array(count), after: array(count), caution: array(1) };
    together(communicator, () => {
      setInitialState(setup, {
        space,
        evaluator: this.evaluator,
        settings,
        state: this.arrays.before,
      });
      this.scheme.boundaries.moveTo(0);
    });
    this.surveyOf = createSurveyor(space, this.scheme.curvatures, {
      ...settings,
      gasConstant: gasConstantOf(gas),
    });
    this.survey = this.surveyOf(this.arrays.before);
    if (!this.survey.isPhysical) throw this.failure(this.arrays.before, 0, 0);
    this.extremes = this.survey.ranges;
  }

  levels(): LevelFields[] {
    const state = {
      values: this.arrays.before,
      names: conservedNames(this.setup.domain.dimension),
    };
    return [{ space: this.space, evaluator: this.evaluator, state }];
  }

  /** A step of no length gives the monitors the fluxes of the initial state. */
  start(): void {
    this.advance(0, 0);
  }

  stableStep(time: number, limit: number): number {
    const cfl = (this.setup.time?.cfl ?? DEFAULT_CFL) * (time === 0 ? FIRST_STEP_SHARE : 1);
    const dt = Math.min(limit, cfl / this.survey.rate);
    // The boundaries act at the middle of the step, by when a valve may have opened.
    const first = Math.min(dt, cfl / this.boundaryRate(time + dt / 2));
    return first === dt ? dt : Math.min(first, cfl / this.boundaryRate(time + first / 2));
  }

  advance(time: number, dt: number): void {
    const { before, after, caution } = this.arrays;
    this.moveBoundariesTo(time + dt / 2);
    const survey = this.stepWithCare(dt);
    if (!survey.isPhysical) throw this.failure(after, time, dt);
    this.arrays = { before: after, after: before, caution };
    this.survey = survey;
    this.extremes = survey.ranges.map(([least, greatest], field) => [
      Math.min(least, this.extremes[field][0]),
      Math.max(greatest, this.extremes[field][1]),
    ]);
    const { boundaries } = this.scheme;
    const outflow = boundaries.outflow((boundary) => boundaries.isOpen(boundary));
    this.entered.mass -= dt * outflow[0];
    this.entered.energy -= dt * outflow[outflow.length - 1];
  }

  ranges(): Record<string, readonly [number, number]> {
    return Object.fromEntries(
      Object.keys(this.fields).map((name, field) => [name, this.extremes[field]]),
    );
  }

  inflow(): Record<string, number> {
    const [mass, energy] = sumAll(this.space.communicator, [
      this.entered.mass,
      this.entered.energy,
    ]);
    return { mass, energy };
  }

  loadOn(chosen: ReadonlySet<number>): Load {
    const own = this.scheme.boundaries.outflow((boundary) => chosen.has(boundary));
    const [mass, ...rest] = sumAll(this.space.communicator, own);
    // Round an axis, the radial forces cancel.
    const axes = this.settings.isAxisymmetric ? 1 : this.settings.dimension;
    return { mass, force: vectorOf((axis) => (axis < axes ? rest[axis] : 0)) };
  }

  /** Steps, and where the result is not positive takes the same step again at first order. */
  private stepWithCare(dt: number): Survey {
    const { arrays, space, settings } = this;
    for (let retry = 0; ; retry++) {
      this.scheme.step(arrays, dt);
      const survey = this.surveyOf(arrays.after);
      if (survey.isPhysical || retry > LOCAL_RETRIES) {
        if (retry > 0) arrays.caution.entries.fill(0);
        return survey;
      }
      if (retry === LOCAL_RETRIES) arrays.caution.entries.fill(1);
      else markTrouble(space, { state: arrays.after, caution: arrays.caution }, settings);
    }
  }

  private moveBoundariesTo(time: number): void {
    together(this.space.communicator, () => this.scheme.boundaries.moveTo(time));
  }

  private boundaryRate(time: number): number {
    this.moveBoundariesTo(time);
    const rate = this.scheme.boundaries.crossingRate(this.arrays.before);
    return maxAll(this.space.communicator, [rate])[0];
  }

  private failure(state: StepArrays['after'], time: number, dt: number): RunError {
    const place = formatPoint(
      troubledPlace(this.space, state, this.settings),
      this.setup.domain.dimension,
    );
    const courant = dt * this.survey.rate;
    const advice =
      courant > 1.001
        ? ` The step's Courant number is ${courant.toPrecision(3)}; it must not exceed 1. Reduce time.step, or remove it.`
        : '';
    return new RunError(
      `The density or the pressure is no longer positive at ${place}, in the step from t = ${Number(time.toPrecision(6))} s.${advice}`,
    );
  }
}
