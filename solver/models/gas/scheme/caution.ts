import { cellCount } from '../../../common/box.ts';
import type { Vector } from '../../../common/vector.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import { type Block, forEachVolumeSite, stridesOf } from '../../../operators/layout.ts';
import { keyAt, placeOf } from '../../../operators/places.ts';
import type { Space } from '../../../operators/space.ts';
import { gatherAll } from '../../../parallel/communicator.ts';
import { crossingRate, type GasSettings, isPhysical, toPrimitive } from '../state.kernel.ts';

/** How far round an unphysical cell the scheme drops to first order, in cells. */
const REACH = 2;
/** After this many tries, the whole level drops to first order. */
const LOCAL_RETRIES = 3;

/** Where a level takes a step again at first order, because it did not stay positive. */
export class Caution {
  /** Above zero in those volumes. */
  readonly marks: ValueArray;
  private readonly space: Space;
  private readonly settings: GasSettings;
  private retries = 0;

  constructor(space: Space, settings: GasSettings) {
    this.space = space;
    this.settings = settings;
    this.marks = space.engine.heap.values(space.layout.sites);
  }

  /** Marks more volumes for another try, or returns false if all were marked. Collective. */
  widen(failed: ValueArray, active: ValueArray): boolean {
    const { space, marks } = this;
    if (++this.retries > LOCAL_RETRIES) {
      marks.entries.fill(1);
      return this.retries === LOCAL_RETRIES + 1;
    }
    const blocks = [...space.layout.blocks.values()];
    for (const block of blocks) {
      for (const site of this.unphysicalSites(block, failed, active))
        marks.set(block.base + site, 0, 1);
    }
    for (let step = 0; step < REACH; step++) {
      space.ghosts.apply(marks);
      for (const block of blocks) this.spread(block);
    }
    space.ghosts.apply(marks);
    return true;
  }

  relax(): void {
    if (this.retries > 0) this.marks.entries.fill(0);
    this.retries = 0;
  }

  /** One place where a state is unphysical, the same on every rank. Collective. */
  troubledPlace(state: ValueArray, active: ValueArray): Vector {
    const { space } = this;
    const places = [...space.layout.blocks.values()].flatMap((block) =>
      this.unphysicalSites(block, state, active)
        .slice(0, 1)
        .map((site) => placeOf(space, keyAt(space, block, site))),
    );
    return gatherAll(space.communicator, places).flat()[0];
  }

  /** The sites, from the block's base, whose density or pressure is not a positive number. */
  private unphysicalSites(block: Block, state: ValueArray, active: ValueArray): number[] {
    const { settings } = this;
    const sites: number[] = [];
    const conserved = Array.from({ length: state.components }, () => 0);
    forEachVolumeSite(block, (site) => {
      if (active.get(block.base + site) === 0) return;
      for (let component = 0; component < conserved.length; component++) {
        conserved[component] = state.get(block.base + site, component);
      }
      const primitive = toPrimitive(conserved, settings.gamma);
      if (!isPhysical(primitive) || !(crossingRate(primitive, settings) < Infinity))
        sites.push(site);
    });
    return sites;
  }

  private spread(block: Block): void {
    const { entries } = this.marks;
    const strides = stridesOf(block).slice(0, this.settings.dimension);
    const cells = cellCount(block.ghostBox);
    const reached: number[] = [];
    forEachVolumeSite(block, (offset) => {
      const site = block.base + offset;
      const isNear = (stride: number): boolean =>
        entries[site - stride] + entries[site + stride] > 0;
      if (offset < cells && strides.some(isNear)) reached.push(site);
    });
    for (const site of reached) entries[site] = 1;
  }
}
