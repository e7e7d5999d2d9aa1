import { type Box, cellCount, cellIndex, forEachCell } from '../common/box.ts';
import type { ValueArray } from '../kernel/heap.ts';
import type { Block } from '../operators/layout.ts';
import type { Fields, LevelFields } from '../operators/level-fields.ts';

export const VOLUME_FRACTION = 'volumeFraction';

/** Each field, and `volumeFraction`, with one value for each cell of a box. Covered cells hold 0. */
export interface CellFields {
  readonly box: Box;
  readonly fields: Readonly<Record<string, Float64Array | Float32Array>>;
}

const splitVolumes = ({ cut }: Block): number[] =>
  [...cut.volumes.piece.keys()].filter((volume) => cut.volumes.piece[volume] > 0);

/** The volumes of a split cell are averaged by their fractions. */
function cellMeans(block: Block, values: ValueArray, fractions: ValueArray): Float64Array {
  const means = new Float64Array(cellCount(block.box));
  forEachCell(block.box, (i, j, k, index) => {
    const site = cellIndex(block.ghostBox, i, j, k);
    if (fractions.get(site) > 0) means[index] = values.get(site);
  });
  const { cell, fraction, piece } = block.cut.volumes;
  for (const volume of splitVolumes(block)) {
    const soFar = fraction
      .subarray(volume - piece[volume], volume + 1)
      .reduce((sum, part) => sum + part);
    const value = values.get(block.volumeSites[volume]);
    means[cell[volume]] += (fraction[volume] / soFar) * (value - means[cell[volume]]);
  }
  return means;
}

function cellFractions(block: Block, fractions: ValueArray): Float64Array {
  const sums = new Float64Array(cellCount(block.box));
  forEachCell(block.box, (i, j, k, index) => {
    sums[index] = fractions.get(cellIndex(block.ghostBox, i, j, k));
  });
  const { cell, fraction } = block.cut.volumes;
  for (const volume of splitVolumes(block)) sums[cell[volume]] += fraction[volume];
  return sums;
}

export function cellFieldsOf(
  { space, evaluator, state }: LevelFields,
  block: Block,
  { fields: wanted, time }: { fields: Fields; time: number },
): CellFields {
  const fractions = space.fractions.from(block.base);
  const fields = Object.entries(wanted).map(
    ([name, field]) =>
      [name, cellMeans(block, evaluator.evaluate(field, block, time, state), fractions)] as const,
  );
  const volumeFraction = cellFractions(block, fractions);
  return {
    box: block.box,
    fields: { ...Object.fromEntries(fields), [VOLUME_FRACTION]: volumeFraction },
  };
}
