import type { Domain } from '../../case/schema/domain.ts';
import { add, vectorOf } from '../../common/vector.ts';
import { type Communicator, sumAll } from '../../parallel/communicator.ts';
import type { LinearCounts, Load } from '../model.ts';
import { type Ranges, widenRanges } from './survey.ts';
import type { Tally } from './tally.ts';

/** The heat's place in a boundary's `diffused` load, after the force. */
export const HEAT = 3;

/** What a run has added up so far. It is plain data, and the same on every rank. */
export interface Ledger {
  /** What has come in, less what has left. */
  readonly entered: { readonly mass: number; readonly energy: number };
  readonly ranges: Ranges;
  /** By boundary, each component of the flux out through it in the last step. */
  readonly outflow: readonly (readonly number[])[];
  /** By boundary, the viscous force along three axes and the conducted heat in the last step. */
  readonly diffused?: readonly (readonly number[])[];
  readonly cellUpdates: number;
  readonly linear?: LinearCounts;
  /** Whether a checkpoint has precedents for the velocity, and for the temperature. */
  readonly stiffFields?: readonly boolean[];
}

export const openLedger = (ranges: Ranges): Ledger => ({
  entered: { mass: 0, energy: 0 },
  ranges,
  outflow: [],
  cellUpdates: 0,
});

/** The ledger after one more base step. Collective. */
export function enterStep(
  communicator: Communicator,
  { entered, ranges }: Ledger,
  { tally, dt, components }: { tally: Tally; dt: number; components: number },
): Ledger {
  const [cellUpdates, ...fluxes] = sumAll(communicator, [tally.cellUpdates, ...tally.outflow]);
  const outflow = Array.from({ length: fluxes.length / components }, (_, boundary) =>
    fluxes.slice(boundary * components, (boundary + 1) * components),
  );
  const lost = (component: number): number =>
    dt * outflow.reduce((sum, flux) => sum + flux[component], 0);
  return {
    entered: { mass: entered.mass - lost(0), energy: entered.energy - lost(components - 1) },
    ranges: widenRanges(ranges, tally.ranges),
    outflow,
    cellUpdates,
  };
}

/** What the last step put on some boundaries. */
export function loadOf(
  { outflow, diffused = [] }: Ledger,
  domain: Domain,
  chosen: ReadonlySet<number>,
): Load {
  const total = (fluxes: Ledger['outflow'], component: number): number =>
    fluxes.reduce((sum, flux, boundary) => sum + (chosen.has(boundary) ? flux[component] : 0), 0);
  // Round an axis, the radial forces cancel.
  const axes = domain.axisymmetric ? 1 : domain.dimension;
  const pressure = vectorOf((axis) => (axis < axes ? total(outflow, 1 + axis) : 0));
  const viscous = vectorOf((axis) => (axis < axes ? total(diffused, axis) : 0));
  const force = add(pressure, viscous);
  return { mass: total(outflow, 0), heat: total(diffused, HEAT), force, pressure, viscous };
}
