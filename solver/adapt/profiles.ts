import { type Box, cellCount, cellIndex, forEachCell } from '../common/box.ts';
import { CUT, kindAt, REGULAR } from '../geometry/cut-cells.ts';
import { firstVolumeOf } from '../geometry/volumes.ts';
import type { ValueArray } from '../kernel/heap.ts';
import { type Block, stridesOf } from '../operators/layout.ts';
import { fittedSlopes } from '../operators/slopes.kernel.ts';
import type { Space } from '../operators/space.ts';
import { surroundingsAt } from '../operators/surroundings.ts';
import { centredMarks } from './centred-cells.ts';

export interface LevelValues {
  readonly space: Space;
  readonly values: ValueArray;
}

/** A component's value in a volume, its range there and round about, and its change across a cell. */
export const PROFILE = { value: 0, least: 1, greatest: 2, slopes: 3, length: 6 };

/** The profiles of the volumes in a region, by cell, piece and component. */
export interface Profiles {
  /** Cell `c` has the volumes from `first[c]` up to `first[c + 1]`. */
  readonly first: Int32Array;
  readonly entries: Float64Array;
}

/** A volume that needs a fit, and the entries that are to hold its profiles. */
interface Irregular {
  readonly key: number;
  readonly entries: Float64Array;
}

function numberVolumes({ box, cut }: Block, region: Box): Int32Array {
  const first = new Int32Array(cellCount(region) + 1);
  forEachCell(region, (i, j, k, index) => {
    const cell = cellIndex(box, i, j, k);
    const kind = kindAt(cut, cell);
    const pieces = kind === CUT ? firstVolumeOf(cut, cell + 1) - firstVolumeOf(cut, cell) : 0;
    first[index + 1] = first[index] + (kind === REGULAR ? 1 : pieces);
  });
  return first;
}

/** Describes a level's values as linear in each volume. */
export class Profiler {
  private readonly level: LevelValues;
  private readonly marks: Float64Array;
  private readonly irregular: Irregular[] = [];

  /** It fills the ghosts of the values. Collective. */
  constructor(level: LevelValues) {
    this.level = level;
    this.marks = centredMarks(level.space).entries;
    level.space.ghosts.apply(level.values);
  }

  /** Of a region within one of this rank's boxes. They are whole only after `finish`. */
  describe(box: number, region: Box): Profiles {
    const { space, values } = this.level;
    const block = space.layout.blocks.get(box)!;
    const first = numberVolumes(block, region);
    const width = values.components * PROFILE.length;
    const entries = new Float64Array(first[first.length - 1] * width);
    const strides = stridesOf(block).slice(0, space.layout.grid.dimension);
    const faces = strides.flatMap((stride) => [-stride, stride]);
    const edges = faces.flatMap((a, side) => faces.slice(0, side & ~1).map((b) => a + b));
    const around = [...faces, ...edges];
    forEachCell(region, (i, j, k, index) => {
      const site = block.base + cellIndex(block.ghostBox, i, j, k);
      if (this.isAmongCentred(site, faces)) {
        this.writeRegular(site, { strides, around }, entries, first[index] * width);
        return;
      }
      for (let volume = first[index]; volume < first[index + 1]; volume++) {
        const key = space.directory.keyOf([i, j, k], volume - first[index]);
        this.irregular.push({ key, entries: entries.subarray(volume * width) });
      }
    });
    return { first, entries };
  }

  /** Fits the slopes near walls and edges, to the neighbours that are connected. Collective. */
  finish(): void {
    const { space, values } = this.level;
    const components = Array.from({ length: values.components }, (_, component) => component);
    const valuesAt = (key: number): number[] => {
      const site = space.directory.siteOf(key);
      return components.map((component) => values.get(site, component));
    };
    const surroundings = surroundingsAt(
      space,
      this.irregular.map(({ key }) => key),
    );
    const wanted = surroundings.flatMap(({ neighbours }) => neighbours);
    const known = space.groups.ask(wanted, valuesAt);
    this.irregular.forEach(({ key, entries }, row) => {
      valuesAt(key).forEach((own, component) => {
        const others = surroundings[row].neighbours.map((other) => known.get(other)![component]);
        const differences = others.map((value) => value - own);
        const slopes = fittedSlopes(differences, surroundings[row], 3);
        const range = [Math.min(own, ...others), Math.max(own, ...others)];
        entries.set([own, ...range, ...slopes], component * PROFILE.length);
      });
    });
  }

  private isAmongCentred(site: number, steps: readonly number[]): boolean {
    let product = this.marks[site];
    for (const step of steps) product *= this.marks[site + step];
    return product === 1;
  }

  private writeRegular(
    site: number,
    { strides, around }: { strides: readonly number[]; around: readonly number[] },
    entries: Float64Array,
    start: number,
  ): void {
    const { entries: values, stride, components } = this.level.values;
    for (let component = 0, at = start; component < components; component++) {
      const own = component * stride + site;
      let least = values[own];
      let greatest = least;
      for (const step of around) {
        const value = values[own + step] * this.marks[site + step];
        if (value < least) least = value;
        if (value > greatest) greatest = value;
      }
      entries[at + PROFILE.value] = values[own];
      entries[at + PROFILE.least] = least;
      entries[at + PROFILE.greatest] = greatest;
      for (let axis = 0; axis < strides.length; axis++) {
        const step = strides[axis];
        entries[at + PROFILE.slopes + axis] = 0.5 * (values[own + step] - values[own - step]);
      }
      at += PROFILE.length;
    }
  }
}
