import { isSubcycled } from '../../adapt/schedule.ts';
import { gasOf } from '../../case/case-of.ts';
import type { Case } from '../../case/schema/case.ts';
import { Symmetry } from '../../case/symmetry.ts';
import { SIDE_NAMES } from '../../common/vector.ts';
import { type Expression, variable } from '../../expression/syntax.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { LevelFields } from '../../operators/level-fields.ts';
import type { Communicator } from '../../parallel/communicator.ts';
import { together } from '../../parallel/together.ts';
import { BoundaryNames } from '../boundary-names.ts';
import type { LinearCounts, Load, Memory, ModelContext, TransientModel } from '../model.ts';
import { BaseStep } from './base-step.ts';
import { blockScratch } from './scheme/block-scratch.ts';
import { isSteady, type OpenCondition, openConditions } from './boundaries/conditions.ts';
import { lostPositivity } from './failure.ts';
import { conservedNames, derivedGasFields, gasFields, soundSpeedOf } from './fields.ts';
import { Hierarchy } from './hierarchy.ts';
import { setInitialState } from './initial-state.ts';
import { enterStep, type Ledger, loadOf, openLedger } from './ledger.ts';
import { spreadMassFlows } from './boundaries/mass-flows.ts';
import { widenRanges } from './survey.ts';
import { hasDiffusion } from './viscous/needs.ts';
import { SplitStep } from './viscous/split-step.ts';

const DEFAULT_CFL = 0.8;
/** A jump in the initial state sends out waves that are faster than any that it shows. */
const FIRST_STEP_SHARE = 0.5;

/** The Euler or the Navier-Stokes equations of an ideal gas. */
export class GasModel implements TransientModel<Ledger> {
  mesh: Mesh;
  readonly fields;
  readonly derived;
  readonly soundSpeed: Expression;
  readonly loadQuantities: readonly (keyof Load)[] = ['mass', 'force'];
  readonly wallShearStress?: () => ValueArray[];
  readonly conserved = { mass: variable('mass'), energy: variable('energy') };
  private readonly setup: Case;
  private readonly communicator: Communicator;
  private readonly conditions: ReadonlyMap<string, OpenCondition>;
  private readonly hierarchy: Hierarchy;
  private readonly baseStep: BaseStep;
  private readonly splitStep?: SplitStep;
  private ledger: Ledger;
  private time = 0;

  constructor({ setup, mesh, engine, communicator }: ModelContext) {
    const gas = gasOf(setup);
    const names = new BoundaryNames(setup, mesh);
    const conditions = openConditions(setup);
    const byBoundary = Array.from(
      { length: SIDE_NAMES.length + mesh.surfaces.length },
      (_, boundary) => conditions.get(names.keyOf(boundary)),
    );
    this.setup = setup;
    this.mesh = mesh;
    this.communicator = communicator;
    this.conditions = conditions;
    this.fields = gasFields(gas, setup.domain.dimension);
    this.derived = derivedGasFields(gas, this.fields);
    this.soundSpeed = soundSpeedOf(gas, this.fields);
    this.hierarchy = new Hierarchy(
      {
        setup,
        engine,
        communicator,
        conditionOf: (boundary) => byBoundary[boundary],
        scratch: blockScratch(engine.heap, setup.domain.dimension),
        hasSteadyBoundaries: conditions.values().every(isSteady),
      },
      mesh,
    );
    this.baseStep = new BaseStep(this.hierarchy, isSubcycled(setup), byBoundary.length);
    if (hasDiffusion(setup)) {
      const splitStep = new SplitStep(
        { setup, engine, communicator },
        this.hierarchy,
        this.baseStep,
      );
      this.splitStep = splitStep;
      this.loadQuantities = ['mass', 'heat', 'force', 'pressure', 'viscous'];
      this.wallShearStress = () =>
        splitStep.diffusionOn(this.mesh).wallShearStress(this.hierarchy.states, this.time);
    }
    this.spreadMassFlows();
    this.setInitialState();
    this.splitStep?.diffusionOn(mesh).check();
    this.ledger = openLedger(
      this.hierarchy.surveys.map(({ ranges }) => ranges).reduce(widenRanges),
    );
  }

  levels(): LevelFields[] {
    const { levels, states } = this.hierarchy;
    const names = conservedNames(this.setup.domain.dimension);
    return levels.map(({ space, evaluator }, depth) => ({
      space,
      evaluator,
      state: { values: states[depth], names },
    }));
  }

  /** A step of no length gives the monitors the fluxes of the initial state. */
  start(): void {
    this.advance(0, 0);
  }

  stableStep(time: number, limit: number): number {
    const cfl = (this.setup.time?.cfl ?? DEFAULT_CFL) * (time === 0 ? FIRST_STEP_SHARE : 1);
    const dt = Math.min(limit, cfl / this.baseStep.gasRate());
    // The boundaries act at the middle of the step, by when a valve may have opened.
    const first = Math.min(dt, cfl / this.baseStep.boundaryRate(time + dt / 2));
    if (first === dt) return dt;
    return Math.min(first, cfl / this.baseStep.boundaryRate(time + first / 2));
  }

  advance(time: number, dt: number): void {
    const split = this.splitStep?.take(this.mesh, time, dt);
    const tally = split?.tally ?? this.baseStep.take(time, dt);
    const { components } = this.hierarchy.states[0];
    this.ledger = enterStep(this.communicator, this.ledger, { tally, dt, components });
    if (split) this.ledger = split.exchange.enter(this.communicator, this.ledger);
    this.time = time + dt;
  }

  regrid(mesh: Mesh): void {
    this.mesh = mesh;
    this.hierarchy.regrid(mesh);
    this.spreadMassFlows();
  }

  ranges(): Record<string, readonly [number, number]> {
    return Object.fromEntries(
      Object.keys(this.fields).map((name, field) => [name, this.ledger.ranges[field]]),
    );
  }

  inflow(): Record<string, number> {
    return this.ledger.entered;
  }

  cellUpdates(): number {
    return this.ledger.cellUpdates;
  }

  loadOn(chosen: ReadonlySet<number>): Load {
    return loadOf(this.ledger, this.setup.domain, chosen);
  }

  linearCounts(): LinearCounts {
    return this.splitStep?.counts ?? { solves: 0, iterations: 0, mostIterations: 0 };
  }

  save(earlier?: Ledger): Memory<Ledger> {
    const { solves, iterations, mostIterations } = this.linearCounts();
    const diffusion = this.splitStep?.diffusionOn(this.mesh);
    const stiffFields = earlier?.stiffFields ?? diffusion?.stiffFields ?? [];
    const precedents = diffusion?.showPrecedents(stiffFields);
    return {
      arrays: this.hierarchy.states.map((state, depth) => [state, ...(precedents?.[depth] ?? [])]),
      data: { ...this.ledger, linear: { solves, iterations, mostIterations }, stiffFields },
    };
  }

  restore(ledger: Ledger, time: number): void {
    this.time = time;
    this.ledger = ledger;
    Object.assign(this.linearCounts(), ledger.linear);
    this.hierarchy.survey();
    this.splitStep?.diffusionOn(this.mesh).adoptPrecedents();
  }

  private spreadMassFlows(): void {
    const { setup, communicator, conditions, hierarchy } = this;
    const { copies } = new Symmetry(setup);
    spreadMassFlows({ source: setup.source, communicator, conditions, copies }, hierarchy.levels);
  }

  private setInitialState(): void {
    const { setup, communicator, hierarchy } = this;
    hierarchy.levels.forEach((level, depth) => {
      const { space, evaluator, settings } = level;
      const state = hierarchy.states[depth];
      together(communicator, () => setInitialState(setup, { space, evaluator, settings, state }));
      level.moveBoundariesTo(0);
    });
    hierarchy.settle();
    const depth = hierarchy.surveys.findIndex(({ isPhysical }) => !isPhysical);
    if (depth >= 0)
      throw lostPositivity(hierarchy.levels[depth], hierarchy.states[depth], {
        time: 0,
        courant: 0,
      });
  }
}
