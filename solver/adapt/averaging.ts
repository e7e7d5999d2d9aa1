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
    for (let component = 0; component < components; component++) {
      const [from, to] = [fine.component(component).entries, means.component(component).entries];
      for (const cover of this.covers.values()) this.averageCells(cover, from, to);
      this.cutMeans.write(from, to);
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

  /** As if every cell were whole. Each fine row is added to its coarse row, two cells at a time. */
  private averageCells({ block, under, base }: Cover, from: Float64Array, to: Float64Array): void {
    const { grid, level } = this.fine.layout;
    const [along, across, deep] = level.ratio;
    const { low, high } = under;
    const width = high[0] - low[0];
    const [, rowStride, planeStride] = stridesOf(block);
    for (let k = low[2], row = base; k < high[2]; k++) {
      for (let j = low[1]; j < high[1]; j++, row += width) {
        const first = block.base + cellIndex(block.ghostBox, low[0] * along, j * across, k * deep);
        const whole = along * across * deep * revolution(grid, (j + 0.5) * across);
        for (let i = 0; i < width; i++) to[row + i] = 0;
        for (let line = 0; line < across * deep; line++) {
          const share = revolution(grid, j * across + (line % across) + 0.5) / whole;
          const start =
            first + (line % across) * rowStride + Math.floor(line / across) * planeStride;
          for (let pair = start; pair < start + along; pair += 2) {
            for (let i = 0, site = pair; i < width; i++, site += along) {
              to[row + i] += share * (from[site] + from[site + 1]);
            }
          }
        }
      }
    }
  }
}
