import type { Dimension } from '../../../common/vector.ts';
import type { Heap, ValueArray } from '../../../kernel/heap.ts';
import { LARGEST_SIDE } from '../../../mesh/layout.ts';
import { profileComponents } from './profile.kernel.ts';
import { componentCount } from '../state.kernel.ts';

export const GHOST_WIDTH = 2;

/** What a step works out for the cells of one block, by site from its base. All levels share it. */
export interface BlockScratch {
  readonly primitives: ValueArray;
  readonly profiles: ValueArray;
  readonly fluxes: ValueArray;
}

export function blockScratch(heap: Heap, dimension: Dimension): BlockScratch {
  const sites = (LARGEST_SIDE[dimension] + 2 * GHOST_WIDTH) ** dimension;
  const count = componentCount({ dimension });
  return {
    primitives: heap.values(sites, count),
    profiles: heap.values(sites, profileComponents({ dimension })),
    fluxes: heap.values(sites, count * dimension),
  };
}
