import { VELOCITY_NAMES } from '../case/schema/fields.ts';
import { SIDE_NAMES } from '../common/vector.ts';
import { volumeSweeps } from '../operators/layout.ts';
import { perSpace } from '../operators/level-fields.ts';
import type { Solution } from '../operators/solution.ts';
import { maxAll } from '../parallel/communicator.ts';
import { findFastestWaves } from './waves.kernel.ts';

/** Even a hypersonic stream sends a shock back from a wall at about this share. */
const LEAST_SHARE = 0.2;

const totalsOf = perSpace(({ engine, layout }) =>
  engine.heap.totals(2 * layout.grid.dimension + 1),
);

/**
 * For each side, the share of the Courant number that a feature can go towards it. A gas's Courant
 * number is a sum over the axes, and its waves are slower against the stream. Collective.
 */
export function sideShares(solution: Solution): number[] {
  const { fields, soundSpeed } = solution.source;
  if (!soundSpeed) return SIDE_NAMES.map(() => 1);
  const [{ space, state }] = solution.levels();
  const { dimension, spacing } = space.layout.grid;
  const velocity = VELOCITY_NAMES.slice(0, dimension).map((name) => fields[name]);
  const components = Object.fromEntries(state.names.map((name, component) => [name, component]));
  const settings = { velocity, soundSpeed, components, spacing };
  const loop = space.engine.loop(findFastestWaves, settings);
  const rates = totalsOf(space);
  rates.entries.fill(0);
  for (const block of space.layout.blocks.values()) {
    const [values, fractions] = [state.values.from(block.base), space.fractions.from(block.base)];
    for (const sweep of volumeSweeps(block)) loop(sweep, { state: values, fractions, rates });
  }
  const greatest = maxAll(space.communicator, rates.entries);
  return Array.from(greatest.subarray(0, -1), (rate) =>
    Math.max(LEAST_SHARE, rate / greatest[2 * dimension]),
  );
}
