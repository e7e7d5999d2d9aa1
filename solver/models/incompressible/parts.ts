import type { Composite } from '../../composite/composite.ts';
import { Discretisation } from '../../composite/discretisation.ts';
import { ImplicitStepper } from '../../composite/implicit-step.ts';
import type { LinearCounts } from '../../linear/counts.ts';
import { CaseSampler } from '../shared/case-sampler.ts';
import { FlowBoundaries } from './boundaries.ts';
import { Mixing } from './coastal/mixing.ts';
import { Smagorinsky } from './coastal/smagorinsky.ts';
import { Sponge } from './coastal/sponge.ts';
import { stressOf, WindStress } from './coastal/wind-stress.ts';
import type { FlowCase } from './flow-case.ts';
import { Forces } from './forces/forces.ts';
import { Projection } from './pressure/projection.ts';
import { FlowState, type History } from './state.ts';
import type { Register } from './subcycle/register.ts';
import type { Rim } from './subcycle/rim.ts';
import { Currents } from './transport/currents.ts';
import { FaceSweep } from './transport/face-sweep.ts';
import { Transport } from './transport/transport.ts';
import { Viscosity } from './viscosity/viscosity.ts';

export interface FlowContext {
  readonly flowCase: FlowCase;
  readonly history: History;
  readonly counts: LinearCounts;
}

/** What ties a level that takes steps of its own to the others. */
export interface Ties {
  readonly rim?: Rim;
  readonly register?: Register;
  /** Those of the whole mesh, of which the level may hold only a part. */
  readonly whole?: FlowBoundaries;
}

/** The arrays and operators of a flow on one mesh. They last until the composite's engine is released. */
export function flowParts(
  { flowCase, history, counts }: FlowContext,
  composite: Composite,
  { rim, register, whole }: Ties = {},
) {
  const discretisation = new Discretisation(composite);
  const sampler = new CaseSampler(flowCase.setup, composite);
  const boundaries = new FlowBoundaries(flowCase, composite, sampler, whole);
  const faces = new FaceSweep(composite);
  const currents = new Currents(
    discretisation,
    Int32Array.from([...boundaries.inflows, ...boundaries.outflows]),
  );
  const stepper = new ImplicitStepper(discretisation);
  const shared = {
    flowCase,
    history,
    counts,
    composite,
    discretisation,
    sampler,
    boundaries,
    faces,
    currents,
    stepper,
    rim,
    register,
  };
  const { physics } = flowCase.setup;
  const conditions = Object.values(flowCase.setup.boundaries);
  const smagorinsky = physics.smagorinsky
    ? new Smagorinsky(composite, physics.smagorinsky)
    : undefined;
  const mixing = Mixing.of(discretisation, flowCase.viscosity, smagorinsky);
  return {
    ...shared,
    state: new FlowState(flowCase, composite),
    transport: new Transport(shared),
    forces: new Forces(shared),
    projection: new Projection(shared),
    smagorinsky,
    viscosity: mixing && new Viscosity(shared, mixing),
    wind: conditions.some((each) => stressOf(each).length > 0) ? new WindStress(shared) : undefined,
    sponges: Sponge.allOf(shared),
    wholeComposite: whole?.composite ?? composite,
  };
}

export type FlowParts = ReturnType<typeof flowParts>;
