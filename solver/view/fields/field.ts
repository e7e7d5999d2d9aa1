import { type Box, cellCount, cellIndex, containsCell, forEachCell } from '../../common/box.ts';
import { growBox, intersectBoxes } from '../../common/box.ts';
import type { Vector } from '../../common/vector.ts';
import { BoxIndex } from '../../mesh/box-index.ts';
import { VOLUME_FRACTION } from '../../output/cell-fields.ts';
import { copyCells, indexAt, type Snapshot, type SnapshotLevel } from '../../output/snapshot.ts';

const UNFILLED = -Infinity;

/** A field on one box, and on a rim of one cell round it. It is NaN where there is no fluid. */
export interface Patch {
  readonly box: Box;
  readonly outer: Box;
  readonly values: Float32Array;
}

export function valueIn({ outer, values }: Patch, i: number, j: number, k: number): number {
  const { low, high } = outer;
  if (i < low[0] || j < low[1] || k < low[2]) return NaN;
  return i < high[0] && j < high[1] && k < high[2] ? values[cellIndex(outer, i, j, k)] : NaN;
}

/** Linear along each axis, at a point measured in cells. Cells without a value are left out. */
export function interpolate(patch: Patch, x: number, y: number, z: number): number {
  const i = Math.floor(x - 0.5);
  const j = Math.floor(y - 0.5);
  const k = Math.floor(z - 0.5);
  let sum = 0;
  let total = 0;
  for (let corner = 0; corner < 8; corner++) {
    const weight =
      (corner & 1 ? x - 0.5 - i : i + 1.5 - x) *
      (corner & 2 ? y - 0.5 - j : j + 1.5 - y) *
      (corner & 4 ? z - 0.5 - k : k + 1.5 - z);
    if (weight === 0) continue;
    const value = valueIn(patch, i + (corner & 1), j + ((corner >> 1) & 1), k + (corner >> 2));
    if (Number.isNaN(value)) continue;
    sum += weight * value;
    total += weight;
  }
  return sum / total;
}

interface FieldLevel {
  readonly cells: Vector;
  /** In the order of the snapshot's parts. */
  readonly patches: readonly Patch[];
  readonly index: BoxIndex;
  /** The patch that was last looked up, where the next point is likely to lie too. */
  recent?: Patch;
}

/** Gives a field on one of a snapshot's parts, by `cellIndex`. */
export type PartValues = (level: number, part: number) => Float32Array;

/** One field of a snapshot on all its levels. Points are given as shares of the domain. */
export class Field {
  readonly levels: FieldLevel[] = [];

  constructor(snapshot: Snapshot, valuesOf: PartValues) {
    for (const [level, ofLevel] of snapshot.levels.entries()) {
      const own = ofLevel.parts.map(({ fields }, part) =>
        withoutSolid(valuesOf(level, part), fields[VOLUME_FRACTION]),
      );
      const index = new BoxIndex(ofLevel.parts.map(({ box }) => box));
      const patches = ofLevel.parts.map(({ box }) => this.#patchOn(box, ofLevel, own, index));
      this.levels.push({ cells: ofLevel.cells, patches, index });
    }
  }

  /** The interpolated value on the finest level at a point. */
  at(x: number, y: number, z: number): number {
    for (let level = this.levels.length - 1; level >= 0; level--) {
      const { cells } = this.levels[level];
      const patch = this.patchAt(level, x, y, z);
      if (patch) return interpolate(patch, x * cells[0], y * cells[1], z * cells[2]);
    }
    return NaN;
  }

  /** The value of the finest cell at a point. */
  inCell(place: Vector): number {
    const level = this.levels.findLastIndex((_level, index) => this.patchAt(index, ...place));
    const patch = level < 0 ? undefined : this.patchAt(level, ...place);
    return patch ? valueIn(patch, ...cellHolding(this.levels[level].cells, ...place)) : NaN;
  }

  private patchAt(level: number, x: number, y: number, z: number): Patch | undefined {
    const ofLevel = this.levels[level];
    const cell = cellHolding(ofLevel.cells, x, y, z);
    if (ofLevel.recent && containsCell(ofLevel.recent.box, cell)) return ofLevel.recent;
    const found = ofLevel.index.holding(cell);
    return found === undefined ? undefined : (ofLevel.recent = ofLevel.patches[found]);
  }

  /** The rim comes from the level's other boxes, or else from the levels that are there already. */
  #patchOn(box: Box, level: SnapshotLevel, own: readonly Float32Array[], index: BoxIndex): Patch {
    const { cells, parts, window } = level;
    const outer = intersectBoxes(growBox(box, 1, 3), window) ?? box;
    const hasCoarser = this.levels.length > 0;
    const values = new Float32Array(cellCount(outer)).fill(hasCoarser ? UNFILLED : NaN);
    for (const part of index.overlapping(outer))
      copyCells(own[part], parts[part].box, values, outer);
    if (hasCoarser && values.includes(UNFILLED)) {
      forEachCell(outer, (i, j, k, cell) => {
        if (values[cell] !== UNFILLED) return;
        values[cell] = this.at((i + 0.5) / cells[0], (j + 0.5) / cells[1], (k + 0.5) / cells[2]);
      });
    }
    return { box, outer, values };
  }
}

export const cellHolding = (cells: Vector, x: number, y: number, z: number): Vector => [
  indexAt(cells[0], x),
  indexAt(cells[1], y),
  indexAt(cells[2], z),
];

function withoutSolid(values: Float32Array, fractions: Float32Array): Float32Array {
  if (values === fractions || !fractions.includes(0)) return values;
  const masked = values.slice();
  for (let cell = 0; cell < masked.length; cell++) if (fractions[cell] === 0) masked[cell] = NaN;
  return masked;
}
