import { type Box, cellCount, cellIndex, forEachCell, intersectBoxes } from '../common/box.ts';
import { type Vector, vectorOf } from '../common/vector.ts';
import type { View } from '../operators/solution.ts';
import { gatherToRoot } from '../parallel/communicator.ts';
import { type CellFields, cellFieldsOf, VOLUME_FRACTION } from './cell-fields.ts';

export interface SnapshotPart {
  readonly box: Box;
  /** As in a `Snapshot`. */
  readonly fields: Readonly<Record<string, Float32Array>>;
}

export interface SnapshotLevel {
  /** How many of its cells span one of the base. */
  readonly refinement: Vector;
  /** All its boxes, also those outside the region. */
  readonly boxes: readonly Box[];
  /** What each box has in the region. */
  readonly parts: readonly SnapshotPart[];
}

/** The fields over a block of base-level cells at one time, for display. */
export interface Snapshot {
  readonly time: number;
  readonly region: Box;
  /** Each field, and `volumeFraction`, by `cellIndex`. A field is NaN where there is no fluid. */
  readonly fields: Readonly<Record<string, Float32Array>>;
  /** The levels above the base. */
  readonly finer: readonly SnapshotLevel[];
}

/** The named fields of some boxes, laid into one region. */
export function assembleFields(
  region: Box,
  names: readonly string[],
  parts: Iterable<CellFields>,
): Record<string, Float32Array> {
  const blank = (name: string): Float32Array =>
    new Float32Array(cellCount(region)).fill(name === VOLUME_FRACTION ? 0 : NaN);
  const whole = Object.fromEntries(names.map((name) => [name, blank(name)]));
  for (const { box, fields } of parts) {
    const overlap = intersectBoxes(box, region);
    if (!overlap) continue;
    const fractions = fields[VOLUME_FRACTION];
    for (const name of names) {
      const [from, to] = [fields[name], whole[name]];
      forEachCell(overlap, (i, j, k) => {
        const index = cellIndex(box, i, j, k);
        if (fractions[index] > 0) to[cellIndex(region, i, j, k)] = from[index];
      });
    }
  }
  return whole;
}

/** The cells of a level that lie in a block of the base's. */
export const regionOn = (refinement: Vector, { low, high }: Box): Box => ({
  low: vectorOf((axis) => low[axis] * refinement[axis]),
  high: vectorOf((axis) => high[axis] * refinement[axis]),
});

/** The part of a box's fields that lies in a region that it reaches into. */
export function clipFields(cells: CellFields, region: Box): SnapshotPart {
  const box = intersectBoxes(cells.box, region)!;
  return { box, fields: assembleFields(box, Object.keys(cells.fields), [cells]) };
}

/** `levels` starts with the base. */
export function snapshotOf(
  { time, region, names }: { time: number; region: Box; names: readonly string[] },
  [base, ...finer]: readonly SnapshotLevel[],
): Snapshot {
  return { time, region, fields: assembleFields(region, names, base.parts), finer };
}

/** Collective. Only rank 0's result holds the other ranks' cells. */
export function takeSnapshot({ levels, fields }: View, region: Box, time: number): Snapshot {
  const baseCells = levels[0].space.layout.grid.cells;
  const sampled = levels.map((level): SnapshotLevel => {
    const { layout, communicator } = level.space;
    const refinement = vectorOf((axis) => layout.grid.cells[axis] / baseCells[axis]);
    const within = regionOn(refinement, region);
    const own = [...layout.blocks.values()]
      .filter(({ box }) => intersectBoxes(box, within))
      .map((block) => clipFields(cellFieldsOf(level, block, { fields, time }), within));
    return { refinement, boxes: layout.level.boxes, parts: gatherToRoot(communicator, own).flat() };
  });
  return snapshotOf({ time, region, names: [...Object.keys(fields), VOLUME_FRACTION] }, sampled);
}
