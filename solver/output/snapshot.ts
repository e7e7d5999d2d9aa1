import { type Box, cellCount, cellIndex, intersectBoxes } from '../common/box.ts';
import { type Vector, vectorOf } from '../common/vector.ts';
import type { View } from '../operators/solution.ts';
import { gatherToRoot } from '../parallel/communicator.ts';
import { cellFieldsOf } from './cell-fields.ts';

/** What to take of a frame: some fields over a block, whose corners are shares of the domain. */
export interface Portion {
  readonly low: Vector;
  readonly high: Vector;
  /** How many further cells each level gives all round. */
  readonly margin: number;
  readonly names: readonly string[];
}

/** What one box has in a portion: the named fields and `volumeFraction`, by `cellIndex`. */
export interface SnapshotPart {
  readonly box: Box;
  readonly fields: Readonly<Record<string, Float32Array>>;
}

export interface SnapshotLevel {
  /** Those of a grid over the whole domain. */
  readonly cells: Vector;
  /** All its boxes, also those outside the portion. */
  readonly boxes: readonly Box[];
  /** The cells of the portion. */
  readonly window: Box;
  readonly parts: readonly SnapshotPart[];
}

/** A portion of a run at one time, for display. */
export interface Snapshot {
  readonly time: number;
  readonly levels: readonly SnapshotLevel[];
  /** How long a running solver was kept from its steps. */
  readonly milliseconds?: number;
}

/** The cell at a share of an axis. A point on a face belongs to the cell above, if there is one. */
export const indexAt = (count: number, share: number): number =>
  Math.max(0, Math.min(count - 1, Math.floor(share * count + 1e-9)));

export function cellsIn({ low, high, margin }: Omit<Portion, 'names'>, cells: Vector): Box {
  return {
    low: vectorOf((axis) => Math.max(0, indexAt(cells[axis], low[axis]) - margin)),
    high: vectorOf((axis) => Math.min(cells[axis], indexAt(cells[axis], high[axis]) + 1 + margin)),
  };
}

/** Copies the cells that two boxes share. */
export function copyCells(
  from: ArrayLike<number>,
  fromBox: Box,
  to: Float32Array,
  toBox: Box,
): void {
  const shared = intersectBoxes(fromBox, toBox);
  if (!shared) return;
  const { low, high } = shared;
  for (let k = low[2]; k < high[2]; k++) {
    for (let j = low[1]; j < high[1]; j++) {
      const source = cellIndex(fromBox, 0, j, k);
      const target = cellIndex(toBox, 0, j, k);
      for (let i = low[0]; i < high[0]; i++) to[target + i] = from[source + i];
    }
  }
}

/** The fields of a box, cut down to a part of it. */
export function partOf(
  box: Box,
  whole: { box: Box; fields: Record<string, ArrayLike<number>> },
): SnapshotPart {
  const fields = Object.entries(whole.fields).map(([name, values]) => {
    const kept = new Float32Array(cellCount(box));
    copyCells(values, whole.box, kept, box);
    return [name, kept] as const;
  });
  return { box, fields: Object.fromEntries(fields) };
}

/** Collective. Only rank 0's result holds the other ranks' cells. */
export function takeSnapshot({ levels, fields }: View, portion: Portion, time: number): Snapshot {
  const start = performance.now();
  const sampled = levels.map((level): SnapshotLevel => {
    const { layout, communicator } = level.space;
    const { cells } = layout.grid;
    const window = cellsIn(portion, cells);
    const own = [...layout.blocks.values()].flatMap((block) => {
      const box = intersectBoxes(block.box, window);
      return box ? [partOf(box, cellFieldsOf(level, block, { fields, time }))] : [];
    });
    const parts = gatherToRoot(communicator, own).flat().sort(byCorner);
    return { cells, boxes: layout.level.boxes, window, parts };
  });
  return { time, levels: sampled, milliseconds: performance.now() - start };
}

/** Parts come in the same order, whichever ranks held them and whether they are live or saved. */
export const byCorner = ({ box: a }: SnapshotPart, { box: b }: SnapshotPart): number =>
  a.low[2] - b.low[2] || a.low[1] - b.low[1] || a.low[0] - b.low[0];
