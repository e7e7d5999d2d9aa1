import type { ValueArray } from '../../../kernel/heap.ts';
import type { Regions } from '../../../linear/regions.ts';

/** Changes are never made larger by more than this share. */
const MOST_GROWTH = 0.1;

/** The factors for a region's gains and losses that remove an excess, by shrinking if that will do. */
function factorsFor(gain: number, loss: number, excess: number): [number, number] {
  if (excess < 0) return factorsFor(loss, gain, -excess).reverse() as [number, number];
  if (excess < gain) return [1 - excess / gain, 1];
  return [0, loss > 0 ? 1 + Math.min(MOST_GROWTH, (excess - gain) / loss) : 1];
}

/**
 * Makes each region's rates add up to what its boundaries let in. They miss that only by what the
 * projection leaves of the divergence. A change that shrinks stays within the field's bounds.
 */
export function conserve(
  regions: Regions,
  { entries: rates }: ValueArray,
  volumes: Float64Array,
  inflows: Float64Array,
): void {
  const { labels } = regions;
  const gains = new Float64Array(inflows.length);
  const losses = new Float64Array(inflows.length);
  for (let node = 0; node < labels.length; node++) {
    const amount = volumes[node] * rates[node];
    if (amount > 0) gains[labels[node]] += amount;
    else losses[labels[node]] -= amount;
  }
  regions.overRanks(gains);
  regions.overRanks(losses);
  inflows.forEach((inflow, region) => {
    [gains[region], losses[region]] = factorsFor(
      gains[region],
      losses[region],
      gains[region] - losses[region] - inflow,
    );
  });
  for (let node = 0; node < labels.length; node++)
    rates[node] *= (rates[node] > 0 ? gains : losses)[labels[node]];
}
