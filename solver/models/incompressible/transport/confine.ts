import type { ValueArray } from '../../../kernel/heap.ts';
import type { Regions } from '../../../linear/regions.ts';
import type { Range } from '../../shared/extremes.ts';

export function cutOff({ entries }: ValueArray, count: number, [least, greatest]: Range): void {
  for (let node = 0; node < count; node++)
    entries[node] = Math.min(greatest, Math.max(least, entries[node]));
}

/**
 * Cuts off what second-order diffusion has put beyond a field's bounds. Each region makes up for it
 * in the values that lie well between them, which is at the fronts. Collective.
 */
export function confine(
  regions: Regions,
  { entries: values }: ValueArray,
  volumes: Float64Array,
  [least, greatest]: Range,
): void {
  const { labels } = regions;
  const clamp = (value: number): number => Math.min(greatest, Math.max(least, value));
  const roomOf = (value: number): number =>
    greatest > least ? Math.max(0, ((value - least) * (greatest - value)) / (greatest - least)) : 0;
  const excesses = new Float64Array(regions.volumes.length);
  const rooms = new Float64Array(regions.volumes.length);
  for (let node = 0; node < labels.length; node++) {
    excesses[labels[node]] += volumes[node] * (values[node] - clamp(values[node]));
    rooms[labels[node]] += volumes[node] * roomOf(values[node]);
  }
  regions.overRanks(excesses);
  regions.overRanks(rooms);
  for (let node = 0; node < labels.length; node++) {
    const excess = excesses[labels[node]];
    const room = rooms[labels[node]];
    if (room === 0) continue;
    const value = values[node];
    const share = Math.min(1, room / Math.abs(excess));
    values[node] += share * (clamp(value) - value + (excess / room) * roomOf(value));
  }
}
