import type { Vector } from '../../../../common/vector.ts';
import { placeOf } from '../../../../operators/places.ts';
import type { Space } from '../../../../operators/space.ts';
import type { GasLevel } from '../../gas-level.ts';

/** The group whose state a volume shares. It may be one of a coarser level. */
export interface Membership {
  /** The level and the key of the group's root. */
  readonly group: string;
  /** The rank that owns the root. */
  readonly home: number;
  readonly centroid: Vector;
}

function ownMembership(space: Space, depth: number, key: number): Membership {
  const { root } = space.groups.placementOf(key);
  return {
    group: `${depth} ${root}`,
    home: space.directory.rankOf(root),
    centroid: placeOf(space, key),
  };
}

/** For each level, by key, this rank's volumes that share their state with others. Collective. */
export function membershipsOf(levels: readonly GasLevel[]): Map<number, Membership>[] {
  const all: Map<number, Membership>[] = [];
  levels.forEach(({ space, scheme }, depth) => {
    const own = new Map<number, Membership>();
    all.push(own);
    for (const key of space.groups.placements.keys())
      own.set(key, ownMembership(space, depth, key));
    if (depth === 0) return;
    const coarse = levels[depth - 1].space;
    const parents = coarse.groups.ask(
      scheme.border.tied.values(),
      (key) => all[depth - 1].get(key) ?? ownMembership(coarse, depth - 1, key),
    );
    for (const [key, parent] of scheme.border.tied) own.set(key, parents.get(parent)!);
  });
  return all;
}
