import type { ErrorNorms } from '../../models/model.ts';
import { FlowModel } from '../../models/incompressible/flow-model.ts';
import type { Keys } from './keys.ts';
import { Norms } from './norms.ts';
import { prepare } from './runs.ts';

export interface Projected {
  /** Of the velocity before it, times the volume fraction. */
  readonly divergence: ErrorNorms;
  /** What it took from the velocity, which is the potential's gradient. */
  readonly change: ErrorNorms;
}

/** Projects a case's velocity so many more times after the first. */
export async function projectAgain(keys: Keys, times: number): Promise<Projected[]> {
  const { model } = await prepare({ ...keys, time: { end: 1 } });
  if (!(model instanceof FlowModel)) throw new Error('Only an incompressible flow is projected');
  const { flow, parts } = model.stage;
  const { composite, state, currents, discretisation, flowCase } = parts;
  const [before, outflow] = [composite.nodeValues(composite.dimension), composite.nodeValues()];
  return Array.from({ length: times }, () => {
    const [divergence, change] = [new Norms(), new Norms()];
    discretisation.vectors.combine(before, [1, state.velocity]);
    flow.pressure.projectVelocity(0);
    currents.writeDivergence(outflow);
    for (let node = 0; node < composite.nodes.count; node++) {
      const volume = composite.nodes.volumes[node];
      const steps = flowCase.axes.map(
        (axis) => state.velocity.get(node, axis) - before.get(node, axis),
      );
      divergence.add(outflow.get(node) * discretisation.weights.get(node), volume);
      change.add(Math.hypot(...steps), volume);
    }
    return { divergence: divergence.over(), change: change.over() };
  });
}
