import { Composite } from '../../composite/composite.ts';
import { Discretisation } from '../../composite/discretisation.ts';
import { ImplicitStepper } from '../../composite/implicit-step.ts';
import type { LinearCounts } from '../../linear/counts.ts';
import type { ModelContext } from '../model.ts';
import { CaseSampler } from '../shared/case-sampler.ts';
import { FlowBoundaries } from './boundaries.ts';
import type { FlowCase } from './flow-case.ts';
import { Forces } from './forces.ts';
import { Projection } from './projection.ts';
import { FlowState, type History } from './state.ts';
import { Currents } from './transport/currents.ts';
import { FaceSweep } from './transport/face-sweep.ts';
import { Transport } from './transport/transport.ts';
import { Viscosity } from './viscosity.ts';

export interface FlowContext extends Pick<ModelContext, 'mesh' | 'engine' | 'communicator'> {
  readonly flowCase: FlowCase;
  readonly history: History;
  readonly counts: LinearCounts;
}

/** The arrays and operators of a flow on one mesh. They last until `composite.engine` is released. */
export function flowParts({ flowCase, history, counts, mesh, engine, communicator }: FlowContext) {
  const composite = new Composite(mesh, {
    engine: engine.scope(),
    communicator,
    valuesAt: 'centroids',
  });
  const discretisation = new Discretisation(composite);
  const sampler = new CaseSampler(flowCase.setup, composite);
  const boundaries = new FlowBoundaries(flowCase, composite, sampler);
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
  };
  return {
    ...shared,
    state: new FlowState(flowCase, composite),
    transport: new Transport(discretisation, faces, currents),
    forces: new Forces(shared),
    projection: new Projection(shared),
    viscosity: flowCase.setup.physics.viscosity > 0 ? new Viscosity(shared) : undefined,
  };
}

export type FlowParts = ReturnType<typeof flowParts>;
