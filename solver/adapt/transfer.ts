import { type Box, forEachCell, growBox, intersectBoxes } from '../common/box.ts';
import { coarsenBox, subtractBox } from '../geometry/grid-boxes.ts';
import type { ValueArray } from '../kernel/heap.ts';
import { BoxIndex } from '../mesh/box-index.ts';
import type { Space } from '../operators/space.ts';
import { exchangeValues, perRank } from '../parallel/communicator.ts';
import { planCopy } from './copy-regions.ts';
import { Family } from './family.ts';
import { type LevelValues, PROFILE, Profiler } from './profiles.ts';

export type { LevelValues };

export interface TransferOptions {
  /** By default, no new value lies beyond those of the coarse volume and its neighbours. */
  readonly isLimited?: boolean;
  /**
   * By default, the new volumes hold what the coarse one did. Values at cell centres can instead
   * keep a linear profile exactly in cut cells too.
   */
  readonly isConservative?: boolean;
  /** If a new volume's components fail this, its whole family takes the coarse ones. */
  readonly isAdmissible?: (components: Float64Array) => boolean;
}

/** Coarse cells of one box that lie under a fine box, where there was no fine level before. */
interface Gap {
  readonly fineBox: number;
  readonly coarseBox: number;
  readonly region: Box;
}

/** By the rank that owns the coarse box. */
function gapsOf({ layout, communicator }: Space, coarse: Space, earlier: readonly Box[]): Gap[][] {
  const { boxes, owners } = coarse.layout.level;
  const [earlierIndex, coarseIndex] = [new BoxIndex(earlier), new BoxIndex(boxes)];
  const gaps = perRank(communicator, (): Gap[] => []);
  for (const { box, index: fineBox } of layout.blocks.values()) {
    const parts = earlierIndex
      .overlapping(box)
      .reduce((left, old) => left.flatMap((part) => subtractBox(part, earlier[old])), [box]);
    for (const under of parts.map((part) => coarsenBox(part, layout.level.ratio))) {
      for (const coarseBox of coarseIndex.overlapping(under)) {
        const region = intersectBoxes(under, boxes[coarseBox])!;
        gaps[owners[coarseBox]].push({ fineBox, coarseBox, region });
      }
    }
  }
  return gaps;
}

/** Shares a coarse volume's profiles out among its family. */
class Inheritance {
  readonly family: Family;
  private readonly values: ValueArray;
  private readonly options: TransferOptions;
  private readonly isCentred: boolean;
  private readonly changes: number[] = [];
  private readonly components: Float64Array;

  constructor({ space, values }: LevelValues, options: TransferOptions) {
    this.family = new Family(space);
    this.values = values;
    this.options = options;
    this.isCentred = options.isConservative === false && space.valuesAt === 'centres';
    this.components = new Float64Array(values.components);
  }

  pass(profiles: Float64Array, start: number): void {
    const { values, family } = this;
    for (let component = 0; component < values.components; component++) {
      this.write(component, profiles, start + component * PROFILE.length);
    }
    if (this.areAdmissible()) return;
    for (let component = 0; component < values.components; component++) {
      const value = profiles[start + component * PROFILE.length + PROFILE.value];
      for (let child = 0; child < family.count; child++) {
        values.set(family.sites[child], component, value);
      }
    }
  }

  /** The changes sum to nothing, and one factor keeps them all within the range. */
  private write(component: number, profiles: Float64Array, at: number): void {
    const { changes, values } = this;
    const { count, sites, shares, places } = this.family;
    const value = profiles[at + PROFILE.value];
    let mean = 0;
    for (let child = 0; child < count; child++) {
      let change = 0;
      for (let axis = 0; axis < 3; axis++) {
        change += profiles[at + PROFILE.slopes + axis] * places[3 * child + axis];
      }
      changes[child] = change;
      if (!this.isCentred) mean += shares[child] * change;
    }
    let factor = 1;
    for (let child = 0; child < count && this.options.isLimited !== false; child++) {
      const change = changes[child] - mean;
      const room = profiles[at + (change > 0 ? PROFILE.greatest : PROFILE.least)] - value;
      if (Math.abs(factor * change) > Math.abs(room)) factor = room / change;
    }
    for (let child = 0; child < count; child++) {
      values.set(sites[child], component, value + factor * (changes[child] - mean));
    }
  }

  private areAdmissible(): boolean {
    const { family, values, components } = this;
    const { isAdmissible } = this.options;
    for (let child = 0; isAdmissible && child < family.count; child++) {
      for (let component = 0; component < components.length; component++) {
        components[component] = values.get(family.sites[child], component);
      }
      if (!isAdmissible(components)) return false;
    }
    return true;
  }
}

/** Fills a level from the one below, except in the boxes that it had `earlier`. Collective. */
export function interpolate(
  fine: LevelValues,
  coarse: LevelValues,
  { earlier, options }: { earlier: readonly Box[]; options: TransferOptions },
): void {
  const { communicator, layout } = fine.space;
  const gaps = gapsOf(fine.space, coarse.space, earlier);
  const profiler = new Profiler(coarse);
  const answers = exchangeValues(communicator, gaps).map((asked) =>
    asked.map(({ coarseBox, region }) => profiler.describe(coarseBox, region)),
  );
  profiler.finish();
  const profiles = exchangeValues(communicator, answers).flat();
  const inheritance = new Inheritance(fine, options);
  const width = fine.values.components * PROFILE.length;
  gaps.flat().forEach(({ fineBox, region }, gap) => {
    const block = layout.blocks.get(fineBox)!;
    const { first, entries } = profiles[gap];
    forEachCell(region, (i, j, k, cell) => {
      for (let volume = first[cell]; volume < first[cell + 1]; volume++) {
        inheritance.family.gather(block, [i, j, k], volume - first[cell]);
        inheritance.pass(entries, volume * width);
      }
    });
  });
}

function copy({ space: { layout, directory }, values }: LevelValues, to: LevelValues): void {
  const { boxes, owners, grid } = layout.level;
  const store = {
    boxes,
    owners,
    extentOf: (index: number) => growBox(boxes[index], layout.ghostWidth, grid.dimension),
    baseOf: (index: number) => layout.blocks.get(index)!.base,
    siteOf: directory.siteOf,
  };
  planCopy(store, to.space).apply(values, to.values);
}

/**
 * Moves densities to another mesh of the same geometry: it copies them where both meshes have a
 * level, and elsewhere interpolates from the level below. Cells of `from` under a finer level must
 * hold its means. Collective.
 */
export function transfer(
  from: readonly LevelValues[],
  to: readonly LevelValues[],
  options: TransferOptions = {},
): void {
  to.forEach((level, index) => {
    const old = from.at(index);
    if (old?.values === level.values) return;
    if (old) copy(old, level);
    const earlier = old?.space.layout.level;
    if (index === 0 || earlier === level.space.layout.level) return;
    interpolate(level, to[index - 1], { earlier: earlier?.boxes ?? [], options });
  });
}
