import { stage } from '../../../common/stopwatch.ts';
import { STAGE_SHARE } from '../../../composite/implicit-step.ts';
import { anyRank } from '../../../parallel/communicator.ts';
import type { HeatProblem } from '../heat-problem.ts';
import { carryOver } from './carry-over.ts';
import { Extension } from './extension.ts';
import type { WallMotion } from './wall-motion.ts';

export interface MovingStep {
  readonly motion: WallMotion;
  readonly time: number;
  readonly dt: number;
  readonly isLimited: boolean;
}

/**
 * Takes the temperature of `old` through a step as a problem with fixed walls, which stand where the
 * step leaves them and `next` has them (McCorquodale et al. 2001, section 3). Returns the heat that was
 * gained, with what the walls covered and uncovered. Collective.
 */
export function advanceWithWalls(old: HeatProblem, next: HeatProblem, step: MovingStep): number {
  const dataChanges = stage('moving walls', () => extend(old, next, step));
  const swept = next.heat() - old.heat();
  return swept + next.advance(step.time, step.dt, dataChanges);
}

/** Sets the temperature of `next` before the step, and returns what its first stage's data lack. */
function extend(old: HeatProblem, next: HeatProblem, step: MovingStep): Float64Array {
  const { motion, time, dt, isLimited } = step;
  const { mesh, communicator, nodes } = next.composite;
  const backTo = (earlier: number) => (boundary: number) =>
    motion.shiftOf(mesh, boundary, time + dt, earlier);
  const extension = new Extension(next.conduction, next.temperature);

  next.adopt((levels) => carryOver(old.show(), levels, { mesh, isLimited, isConservative: false }));
  next.settle(time);
  extension.fillUncovered(backTo(time));
  const hasNewRegion = next.temperature.entries.subarray(0, nodes.count).some(Number.isNaN);
  if (anyRank(communicator, hasNewRegion)) next.setInitialState(time, Number.isNaN);
  return extension.dataChanges(backTo(time + STAGE_SHARE * dt));
}
