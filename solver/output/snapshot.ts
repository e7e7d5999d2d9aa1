import { type Box, cellCount, cellIndex, forEachCell, intersectBoxes } from '../common/box.ts';
import { gatherToRoot } from '../parallel/communicator.ts';
import { type CellFields, cellFieldsOf, type FieldSource, VOLUME_FRACTION } from './cell-fields.ts';

/** The fields over a block of base-level cells at one time, for display. */
export interface Snapshot {
  readonly time: number;
  readonly region: Box;
  /** Each field, and `volumeFraction`, by `cellIndex`. A field is NaN where there is no fluid. */
  readonly fields: Readonly<Record<string, Float32Array>>;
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

/** Collective. Only rank 0's result holds the other ranks' cells. */
export function takeSnapshot(source: FieldSource, region: Box, time: number): Snapshot {
  const { layout, communicator } = source.space;
  const names = [...Object.keys(source.fields), VOLUME_FRACTION];
  const own = [...layout.blocks.values()].flatMap((block) => {
    const box = intersectBoxes(block.box, region);
    return box
      ? [{ box, fields: assembleFields(box, names, [cellFieldsOf(source, block, time)]) }]
      : [];
  });
  return {
    time,
    region,
    fields: assembleFields(region, names, gatherToRoot(communicator, own).flat()),
  };
}
