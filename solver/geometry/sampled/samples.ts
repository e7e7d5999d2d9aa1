import { boxOfSize, cellCount, forEachCell } from '../../common/box.ts';
import { type Vector, vectorOf } from '../../common/vector.ts';
import { type NumberArray, sharedArray, typeOf } from '../../import/binary.ts';

/** The smallest blocks whose extremes are stored. Finer ones would take too much memory. */
const FIRST_BLOCK = 4;

/** The least and the most of each block of samples. */
interface Level {
  readonly block: number;
  readonly size: Vector;
  readonly least: NumberArray;
  readonly most: NumberArray;
}

function extremesIn({ size, least, most }: Level, low: Vector, high: Vector): [number, number] {
  let lowest = Infinity;
  let highest = -Infinity;
  for (let k = low[2]; k <= high[2]; k++) {
    for (let j = low[1]; j <= high[1]; j++) {
      const row = size[0] * (j + size[1] * k);
      for (let index = row + low[0]; index <= row + high[0]; index++) {
        if (least[index] < lowest) lowest = least[index];
        if (most[index] > highest) highest = most[index];
      }
    }
  }
  return [lowest, highest];
}

function coarsened(fine: Level, ratio: number): Level {
  const size = vectorOf((axis) => Math.ceil(fine.size[axis] / ratio));
  const [least, most] = [0, 1].map(() =>
    sharedArray(typeOf(fine.least), cellCount(boxOfSize(size))),
  );
  forEachCell(boxOfSize(size), (i, j, k, index) => {
    const low: Vector = [ratio * i, ratio * j, ratio * k];
    const high = vectorOf((axis) => Math.min(low[axis] + ratio, fine.size[axis]) - 1);
    [least[index], most[index]] = extremesIn(fine, low, high);
  });
  return { block: fine.block * ratio, size, least, most };
}

const mix = (a: number, b: number, share: number): number => a + share * (b - a);

/** A grid of samples as a function of fractional indices: linear between them, and level beyond. */
export class Samples {
  private readonly size: Vector;
  private readonly values: NumberArray;
  private readonly levels: Level[];

  constructor(size: Vector, values: NumberArray) {
    this.size = size;
    this.values = values;
    let level: Level = { block: 1, size, least: values, most: values };
    this.levels = [level];
    while (level.least.length > 1) {
      level = coarsened(level, level.block === 1 ? FIRST_BLOCK : 2);
      this.levels.push(level);
    }
  }

  value(i: number, j: number, k: number): number {
    const { size, values } = this;
    const x = this.clamped(i, 0);
    const y = this.clamped(j, 1);
    const z = this.clamped(k, 2);
    const u = x - Math.floor(x);
    const v = y - Math.floor(y);
    const w = z - Math.floor(z);
    // On a sample there is no need of the next one, which may not exist.
    const east = u > 0 ? 1 : 0;
    const north = v > 0 ? size[0] : 0;
    const near = Math.floor(x) + size[0] * (Math.floor(y) + size[1] * Math.floor(z));
    const far = near + (w > 0 ? size[0] * size[1] : 0);
    const below = mix(
      mix(values[near], values[near + east], u),
      mix(values[near + north], values[near + north + east], u),
      v,
    );
    const above = mix(
      mix(values[far], values[far + east], u),
      mix(values[far + north], values[far + north + east], u),
      v,
    );
    return mix(below, above, w);
  }

  /** Bounds on the values in a box. They are exact for a box smaller than a sample. */
  range(lowIndex: Vector, highIndex: Vector): [number, number] {
    const low = vectorOf((axis) => this.clamped(lowIndex[axis], axis));
    const high = vectorOf((axis) => this.clamped(highIndex[axis], axis));
    const span = Math.max(high[0] - low[0], high[1] - low[1], high[2] - low[2]);
    if (span < 1) return this.exactRange(low, high);
    const level = this.levels.findLast(({ block }) => 2 * block <= span) ?? this.levels[0];
    const first = vectorOf((axis) => Math.floor(low[axis] / level.block));
    const last = vectorOf((axis) => Math.floor(Math.ceil(high[axis]) / level.block));
    return extremesIn(level, first, last);
  }

  /** A multilinear function has its extremes at corners: of the box, and of the samples in it. */
  private exactRange(low: Vector, high: Vector): [number, number] {
    const [is, js, ks] = low.map((from, axis) => {
      const sample = Math.floor(from) + 1;
      return sample < high[axis]
        ? [from, sample, high[axis]]
        : from < high[axis]
          ? [from, high[axis]]
          : [from];
    });
    let least = Infinity;
    let most = -Infinity;
    for (const k of ks) {
      for (const j of js) {
        for (const i of is) {
          const value = this.value(i, j, k);
          least = Math.min(least, value);
          most = Math.max(most, value);
        }
      }
    }
    return [least, most];
  }

  private clamped(index: number, axis: number): number {
    return Math.max(0, Math.min(this.size[axis] - 1, index));
  }
}
