import { runGas } from '../../gas/testing/cases.ts';

export { ball, largestError, probe, tube, unitDomain } from '../../gas/testing/cases.ts';

export const fluid = (viscosity, more) => ({ model: 'incompressible', viscosity, ...more });

export const box = (min, max, name) => ({ type: 'box', min, max, name });

export const halfspace = (point, normal, name) => ({ type: 'halfspace', point, normal, name });

export const patch = (region, more) => ({ levels: 1, where: [{ region }], ...more });

export const monitor = (type, subject) =>
  ['force', 'flux'].includes(type)
    ? { name: subject, type, on: subject }
    : { name: type, type, of: subject };

/** Throws if the run fails. */
export async function runFlow(keys, engine) {
  const summary = await runGas(keys, engine);
  if (summary.status === 'failed') throw new Error(summary.failure);
  return summary;
}

/** The order of a field's error between two grids, of which the second is twice as fine. */
export async function orderOf(caseOn, cells, field, norm = 'l1') {
  const [coarse, fine] = [await runFlow(caseOn(cells)), await runFlow(caseOn(2 * cells))];
  return Math.log2(coarse.errors[field][norm] / fine.errors[field][norm]);
}

export const topSpeed = ({ ranges }) =>
  Math.max(...['u', 'v', 'w'].flatMap((name) => ranges[name] ?? []).map(Math.abs));

/** The largest relative change of a total that the boundaries and sources do not account for. */
export const driftOf = ({ totals }) =>
  Math.max(
    ...Object.values(totals).map(
      ({ initial, final, inflow }) =>
        Math.abs(final - initial - inflow) / Math.max(initial, final, Number.MIN_VALUE),
    ),
  );

/** How far a field has been beyond some bounds, over the width between them. */
export const overshootOf = ({ ranges }, field, [least, greatest]) =>
  Math.max(least - ranges[field][0], ranges[field][1] - greatest) / (greatest - least);

export const missOf = (value, exact) => Math.abs(value / exact - 1);
