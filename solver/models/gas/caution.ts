import { cellCount } from '../../common/box.ts';
import type { Vector } from '../../common/vector.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { type Block, forEachVolumeSite, stridesOf } from '../../operators/layout.ts';
import { keyAt, placeOf } from '../../operators/places.ts';
import type { Space } from '../../operators/space.ts';
import { gatherAll } from '../../parallel/communicator.ts';
import { crossingRate, type GasSettings, isPhysical, toPrimitive } from './state.kernel.ts';

/** How far round an unphysical cell the scheme drops to first order, in cells. */
const REACH = 2;

/** The sites, from the block's base, whose density or pressure is not a positive number. */
function unphysicalSites(
  space: Space,
  block: Block,
  state: ValueArray,
  settings: GasSettings,
): number[] {
  const sites: number[] = [];
  const conserved = Array.from({ length: state.components }, () => 0);
  forEachVolumeSite(block, (site) => {
    if (space.fractions.get(block.base + site) === 0) return;
    for (let component = 0; component < conserved.length; component++) {
      conserved[component] = state.get(block.base + site, component);
    }
    const primitive = toPrimitive(conserved, settings.gamma);
    if (!isPhysical(primitive) || !(crossingRate(primitive, settings) < Infinity)) sites.push(site);
  });
  return sites;
}

function spread(space: Space, block: Block, { entries }: ValueArray): void {
  const strides = stridesOf(block).slice(0, space.layout.grid.dimension);
  const cells = cellCount(block.ghostBox);
  const reached: number[] = [];
  forEachVolumeSite(block, (offset) => {
    const site = block.base + offset;
    const isNear = (stride: number): boolean => entries[site - stride] + entries[site + stride] > 0;
    if (offset < cells && strides.some(isNear)) reached.push(site);
  });
  for (const site of reached) entries[site] = 1;
}

/** Sets `caution` in and around the volumes where `state` is unphysical. Collective. */
export function markTrouble(
  space: Space,
  { state, caution }: { state: ValueArray; caution: ValueArray },
  settings: GasSettings,
): void {
  const blocks = [...space.layout.blocks.values()];
  for (const block of blocks) {
    for (const site of unphysicalSites(space, block, state, settings))
      caution.set(block.base + site, 0, 1);
  }
  for (let step = 0; step < REACH; step++) {
    space.ghosts.apply(caution);
    for (const block of blocks) spread(space, block, caution);
  }
  space.ghosts.apply(caution);
}

/** One place where `state` is unphysical, the same on every rank. Collective. */
export function troubledPlace(space: Space, state: ValueArray, settings: GasSettings): Vector {
  const places = [...space.layout.blocks.values()].flatMap((block) =>
    unphysicalSites(space, block, state, settings)
      .slice(0, 1)
      .map((site) => placeOf(space, keyAt(space, block, site))),
  );
  return gatherAll(space.communicator, places).flat()[0];
}
