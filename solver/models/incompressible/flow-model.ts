import { transfer } from '../../adapt/transfer.ts';
import type { Case } from '../../case/schema/case.ts';
import { caseError } from '../../case/source.ts';
import { SIDE_NAMES } from '../../common/vector.ts';
import { constant, type Expression, variable } from '../../expression/syntax.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { LinearCounts } from '../../linear/counts.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { LevelFields } from '../../operators/level-fields.ts';
import { sumAll } from '../../parallel/communicator.ts';
import type { Load, Memory, ModelContext, ModelKind, TransientModel } from '../model.ts';
import type { Range } from '../shared/extremes.ts';
import { refuseFourthOrder, refuseMovingShapes } from '../shared/refusals.ts';
import { checkCoastalKeys } from './coastal/checks.ts';
import { flowCaseOf } from './flow-case.ts';
import { Stage, type StageContext } from './stage.ts';
import { setInitialState, startFlow } from './start.ts';
import type { History } from './state.ts';

interface Saved {
  readonly history: History;
  readonly counts: Omit<LinearCounts, 'add'>;
}

/** The incompressible Navier-Stokes equations with variable density. See docs/incompressible.md. */
export class FlowModel implements TransientModel<Saved> {
  readonly fields: Record<string, Expression>;
  readonly conserved: Record<string, Expression>;
  readonly loadQuantities = ['mass', 'force', 'pressure', 'viscous'] as const;
  private readonly context: StageContext;
  stage: Stage;

  constructor(context: ModelContext) {
    const flowCase = flowCaseOf(context.setup);
    const { setup, tracers, velocityNames, hasVariableDensity } = flowCase;
    const variables = (names: readonly string[]) =>
      Object.fromEntries(names.map((name) => [name, variable(name)]));
    const density = hasVariableDensity ? variable('density') : constant(setup.physics.density);
    const scalars = variables(Object.keys(setup.physics.scalars));
    const history: History = {
      time: 0,
      lastStep: 0,
      pressureScale: 0,
      ranges: hasVariableDensity ? {} : { density: [setup.physics.density, setup.physics.density] },
      entered: tracers.map(() => 0),
      massOutflows: Array<number>(SIDE_NAMES.length + context.mesh.surfaces.length).fill(0),
    };
    this.fields = { ...variables([...velocityNames, 'pressure']), density, ...scalars };
    this.conserved = {
      mass: flowCase.hasVariableInertia ? density : constant(setup.physics.density),
      ...scalars,
    };
    this.context = { ...context, flowCase, history, counts: new LinearCounts() };
    this.stage = new Stage(this.context);
    setInitialState(this.stage.flow);
  }

  get mesh(): Mesh {
    return this.stage.parts.composite.mesh;
  }

  start(): void {
    const { view } = this.stage;
    const { ranges } = this.context.history;
    const fixed = { ...ranges };
    view.noteRanges();
    startFlow(this.stage);
    this.context.history.ranges = fixed;
    view.noteRanges();
  }

  stableStep(time: number, limit: number): number {
    return this.stage.stepSize.from(time, limit);
  }

  advance(time: number, dt: number): void {
    const { history } = this.context;
    this.stage.advance(time, dt);
    history.time = time + dt;
    history.lastStep = dt;
    this.stage.view.noteRanges();
  }

  regrid(mesh: Mesh): void {
    const old = this.stage;
    const next = new Stage({ ...this.context, mesh });
    const { isLimited } = this.context.flowCase;
    next.parts.state.groups.forEach((values, group) => {
      const [from, to] = [old.view.mirror, next.view.mirror];
      transfer(
        from.withSpaces(from.show(old.parts.state.groups[group])),
        to.withSpaces(to.arraysOf(values)),
        { isLimited: isLimited && group === 0 },
      );
      to.adopt(values);
    });
    old.release();
    this.stage = next;
    const { time, lastStep, pressureScale } = this.context.history;
    next.flow.pressure.projectVelocity(time, lastStep * pressureScale);
    next.flow.pressure.recallDrive();
  }

  levels(): LevelFields[] {
    return this.stage.view.levels();
  }

  wallShearStress(): ValueArray[] {
    return this.stage.view.wallShearStress();
  }

  loadOn(boundaries: ReadonlySet<number>): Load {
    return this.stage.view.loads.on(boundaries);
  }

  ranges(): Record<string, Range> {
    return Object.fromEntries(
      Object.keys(this.fields).map((name) => [name, this.context.history.ranges[name]]),
    );
  }

  inflow(): Record<string, number> {
    const { flowCase, history } = this.context;
    const entries = flowCase.tracers.map(
      ({ name }, index) => [name, history.entered[index]] as const,
    );
    // Each region loses the volume that it gains, so a constant density brings in no mass.
    const { density: mass = 0, ...scalars } = Object.fromEntries(entries);
    return { mass, ...scalars };
  }

  cellUpdates(): number {
    const { communicator, nodes } = this.stage.parts.composite;
    return this.stage.subcycler?.cellUpdates ?? sumAll(communicator, [nodes.count])[0];
  }

  linearCounts(): LinearCounts {
    return this.context.counts;
  }

  save(): Memory<Saved> {
    const { view, parts } = this.stage;
    const { history, counts } = this.context;
    return {
      arrays: view.mirror.show(parts.state.all).map((values) => [values]),
      data: structuredClone({ history, counts }),
    };
  }

  restore({ history, counts }: Saved): void {
    const { view, parts, flow } = this.stage;
    Object.assign(this.context.history, history);
    Object.assign(this.context.counts, counts);
    view.mirror.adopt(parts.state.all);
    flow.pressure.recallDrive();
  }
}

function checkFlowCase(anyCase: Case): void {
  const flowCase = flowCaseOf(anyCase);
  const { setup } = flowCase;
  const { coriolis, gravity } = setup.physics;
  refuseFourthOrder(setup);
  refuseMovingShapes(setup);
  checkCoastalKeys(flowCase);
  if (!setup.domain.axisymmetric) return;
  if (coriolis !== 0)
    throw caseError(setup.source, ['physics', 'coriolis'], 'an axisymmetric flow cannot turn');
  if (gravity[1] !== 0) {
    throw caseError(
      setup.source,
      ['physics', 'gravity'],
      'in an axisymmetric case gravity acts along the axis, which is x',
    );
  }
}

export const flowKind: ModelKind = {
  bytesPerCell: 1100,
  check: checkFlowCase,
  create: (context) => new FlowModel(context),
};
