import { together } from '../../parallel/together.ts';
import type { Flow } from './flow.ts';
import type { Stage } from './stage.ts';

const TRIAL_STEPS = 2;
/** Inflows that change are checked for a way out at this many times. */
const INFLOW_CHECKS = 17;

/** Collective. */
export function setInitialState({ parts, pressure }: Flow): void {
  const { flowCase, sampler, state, composite, projection, boundaries } = parts;
  const { setup, tracers, timing } = flowCase;
  together(composite.communicator, () => {
    setup.initial?.velocity?.forEach((expression, axis) => {
      sampler.sampleField(
        { expression, path: ['initial', 'velocity', axis] },
        state.velocity.component(axis),
        0,
      );
    });
    tracers.forEach(({ initial }, index) => {
      sampler.sampleField(initial, state.tracers.component(index), 0);
    });
  });
  for (let check = 1; boundaries.changes && check <= INFLOW_CHECKS; check++) {
    projection.admitInflows(timing.end * Math.sqrt(check / INFLOW_CHECKS));
  }
  pressure.projectVelocity(0);
}

/** Finds the pressure and the accelerations of the initial state, by rehearsing a step. Collective. */
export function startFlow(stage: Stage): void {
  const { flow, stepSize } = stage;
  const { state, discretisation, flowCase, composite } = flow.parts;
  const { vectors } = discretisation;
  const { step, end } = flowCase.timing;
  flow.pressure.balanceForces(0);
  vectors.combine(state.velocityPush, [1, flow.pressure.drive.smooth]);
  for (let trial = 0; trial < TRIAL_STEPS && end > 0; trial++) {
    stage.rehearse(
      Math.min(step ?? stepSize.from(0, end), end) / flowCase.stepsOn(composite.range.last),
    );
  }
  if (flowCase.hasVariableDensity) vectors.combine(state.middleDensity, [1, state.density]);
  flow.pressure.recallDrive();
}
