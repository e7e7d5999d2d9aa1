import { type Box, cellAt, cellCount, cellIndex } from '../common/box.ts';
import { coarsenBox, coarsenCell } from '../geometry/grid-boxes.ts';
import { ValueArray } from '../kernel/heap.ts';
import { revolution } from '../mesh/measures.ts';
import { type Block, stridesOf } from '../operators/layout.ts';
import type { Space } from '../operators/space.ts';
import type { CopyPlan } from '../parallel/copy-plan.ts';
import { planCopy } from './copy-regions.ts';
import { Family } from './family.ts';

/** A fine block, the coarse cells under it, and where their means start among all the means. */
interface Cover {
  readonly block: Block;
  readonly under: Box;
  readonly base: number;
}

/** The means of the coarse volumes that have cut children, as sparse rows. */
class CutMeans {
  private readonly slots: number[] = [];
  private readonly ends: number[] = [];
  private readonly sites: number[] = [];
  private readonly shares: number[] = [];

  add(slot: number, { count, sites, shares }: Family): void {
    this.slots.push(slot);
    this.sites.push(...sites.slice(0, count));
    this.shares.push(...shares.slice(0, count));
    this.ends.push(this.sites.length);
  }

  write(values: Float64Array, means: Float64Array): void {
    const { slots, ends, sites, shares } = this;
    for (let row = 0, entry = 0; row < slots.length; row++) {
      // Summing differences keeps a uniform value to the last bit.
      const first = values[sites[entry]];
      let sum = 0;
      for (; entry < ends[row]; entry++) sum += shares[entry] * (values[sites[entry]] - first);
      means[slots[row]] = first + sum;
    }
  }
}

/** Gives the volumes under a level the means of its volumes, weighted by their true size. */
export class Averaging {
  private readonly fine: Space;
  private readonly covers = new Map<number, Cover>();
  private readonly cutMeans = new CutMeans();
  private readonly plan: CopyPlan;
  private slots = 0;
  private means = new Float64Array();

  /** Collective. */
  constructor(fine: Space, coarse: Space) {
    const { boxes, owners, ratio } = fine.layout.level;
    const covered = boxes.map((box) => coarsenBox(box, ratio));
    const family = new Family(fine);
    const extraSlots = new Map<number, number>();
    this.fine = fine;
    for (const block of fine.layout.blocks.values()) {
      const cover = { block, under: covered[block.index], base: this.slots };
      this.covers.set(block.index, cover);
      this.slots += cellCount(cover.under);
      this.forEachCutParent(cover, (index, piece) => {
        const cell = cellAt(cover.under, index);
        const slot = piece === 0 ? cover.base + index : this.slots++;
        if (piece > 0) extraSlots.set(coarse.directory.keyOf(cell, piece), slot);
        family.gather(block, cell, piece);
        this.cutMeans.add(slot, family);
      });
    }
    const store = {
      boxes: covered,
      owners,
      extentOf: (index: number) => covered[index],
      baseOf: (index: number) => this.covers.get(index)!.base,
      siteOf: (key: number) => extraSlots.get(key)!,
    };
    this.plan = planCopy(store, coarse);
  }

  /** Collective. */
  apply(fine: ValueArray, coarse: ValueArray): void {
    const { components } = fine;
    if (this.means.length < this.slots * components) {
      this.means = new Float64Array(this.slots * components);
    }
    const means = new ValueArray(this.means, this.slots, components);
    this.means.fill(0);
    for (const cover of this.covers.values()) this.averageCells(cover, fine, means);
    for (let component = 0; component < components; component++) {
      this.cutMeans.write(fine.component(component).entries, means.component(component).entries);
    }
    this.plan.apply(means, coarse);
  }

  private forEachCutParent(
    { block, under }: Cover,
    visit: (index: number, piece: number) => void,
  ): void {
    const { ratio, parents } = this.fine.layout.level;
    const { counts } = parents.get(block.index)!;
    const parentOf = (cell: number): number =>
      cellIndex(under, ...coarsenCell(cellAt(block.box, cell), ratio));
    for (const index of new Set(block.cut.volumes.cell.map(parentOf))) {
      for (let piece = 0; piece < counts[index]; piece++) visit(index, piece);
    }
  }

  /** As if every cell were whole. Every ratio is even, so it goes by squares of four cells. */
  private averageCells({ block, under, base }: Cover, fine: ValueArray, means: ValueArray): void {
    const { grid, level } = this.fine.layout;
    const [along, across, deep] = level.ratio;
    const { low, high } = block.box;
    const rowStride = stridesOf(block)[1];
    const width = under.high[0] - under.low[0];
    const [from, to] = [fine.entries, means.entries];
    for (let k = low[2]; k < high[2]; k++) {
      for (let j = low[1]; j < high[1]; j += 2) {
        const row = Math.floor(j / across);
        const whole = along * across * deep * revolution(grid, (row + 0.5) * across);
        const lower = revolution(grid, j + 0.5) / whole;
        const upper = revolution(grid, j + 1.5) / whole;
        let start = block.base + cellIndex(block.ghostBox, low[0], j, k);
        let first = base + cellIndex(under, under.low[0], row, Math.floor(k / deep));
        for (let left = fine.components; left > 0; left--) {
          for (let pair = start; pair < start + along; pair += 2) {
            for (let slot = first, site = pair; slot < first + width; slot++, site += along) {
              to[slot] +=
                lower * (from[site] + from[site + 1]) +
                upper * (from[site + rowStride] + from[site + rowStride + 1]);
            }
          }
          start += fine.stride;
          first += means.stride;
        }
      }
    }
  }
}
