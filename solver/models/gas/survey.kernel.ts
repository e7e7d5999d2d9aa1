import { abs, max } from '../../kernel/math.ts';
import type { Totals, Values } from '../../kernel/ports.ts';
import { curvatureOf } from './scheme/profile.kernel.ts';
import {
  componentCount,
  componentsOf,
  crossingRate,
  type GasSettings,
  isPhysical,
  readAll,
  toPrimitive,
  writeAll,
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

/** In kg/m³. Gas that streams away from a wall thins for ever, and would underflow. */
export const LEAST_DENSITY = 1e-100;
/** A pressure below this share of the energy is round-off, and this much less speed restores it. */
const ROUND_OFF = 1e-14;
const SLOWING = 1e-11;

/**
 * Keeps a vacuum within floating point: its density above `LEAST_DENSITY`, and at a Mach number of
 * millions its heat above the round-off of its kinetic energy. No total changes in any digit.
 */
export function mendVacuum(
  { conserved, active }: { conserved: Values; active: Values },
  settings: GasSettings,
): void {
  const state = readAll(conserved, componentCount(settings));
  const last = state.length - 1;
  const { density, pressure } = toPrimitive(state, settings.gamma);
  const isGas = active.at(0) > 0 && density > 0;
  const lift = isGas && density < LEAST_DENSITY ? (2 * LEAST_DENSITY) / density : 1;
  const slowing = isGas && abs(pressure) < ROUND_OFF * state[last] ? 1 - SLOWING : 1;
  const factorOf = (component: number): number => (component % last === 0 ? lift : lift * slowing);
  writeAll(
    conserved,
    state.map((value, component) => value * factorOf(component)),
  );
}
