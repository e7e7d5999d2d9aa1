import { max } from '../../kernel/math.ts';
import type { Totals, Values } from '../../kernel/ports.ts';
import { curvatureOf } from './profile.kernel.ts';
import {
  componentCount,
  componentsOf,
  crossingRate,
  type GasSettings,
  isPhysical,
  readAll,
  toPrimitive,
} from './state.kernel.ts';

/** The slots of a survey. All but the count of volumes keep their greatest value, so a field's least is stored negated. */
export const SURVEY = { volumes: 0, unphysical: 1, rate: 2, firstRange: 3 } as const;

export function surveyCells(
  {
    conserved,
    active,
    curvatures,
    results,
  }: { conserved: Values; active: Values; curvatures: Values; results: Totals },
  settings: GasSettings & { readonly gasConstant: number },
): void {
  const state = toPrimitive(readAll(conserved, componentCount(settings)), settings.gamma);
  // Gas that leaves the axis also expands round it, which takes its pressure at the rate γ v / r.
  const spreading = settings.gamma * max(state.velocity[1], 0) * curvatureOf(curvatures, settings);
  const rate = crossingRate(state, settings) + spreading;
  const isFluid = active.at(0) > 0;
  const keep = (slot: number, value: number): void =>
    results.keepGreatest(slot, isFluid ? value : -Infinity);
  results.add(SURVEY.volumes, isFluid ? 1 : 0);
  keep(SURVEY.unphysical, isPhysical(state) && rate < Infinity ? 0 : 1);
  keep(SURVEY.rate, rate);
  const temperature = state.pressure / (settings.gasConstant * state.density);
  [...componentsOf(state), temperature].forEach((value, field) => {
    keep(SURVEY.firstRange + 2 * field, -value);
    keep(SURVEY.firstRange + 2 * field + 1, value);
  });
}
