import { type Box, cellCount, cellIndex, forEachCell, intersectBoxes } from '../common/box.ts';
import { vectorOf } from '../common/vector.ts';
import type { Grid } from '../geometry/grid.ts';
import { refineBox } from '../geometry/grid-boxes.ts';
import { BoxIndex } from '../mesh/box-index.ts';
import { revolution } from '../mesh/measures.ts';
import type { ErrorNorms } from '../models/model.ts';
import { type CellFields, VOLUME_FRACTION } from '../output/cell-fields.ts';

/** A run's last fields on its base level. */
export interface BaseFields {
  readonly grid: Grid;
  readonly boxes: readonly CellFields[];
}

const WHOLE = 1 - 1e-12;

/** Whether each cell of one grid is made of whole cells of another. */
export const isNested = (coarse: Grid, fine: Grid): boolean =>
  coarse.cells.every((count, axis) => fine.cells[axis] % count === 0);

/** Gives the means of a field over the cells of a coarser box, and NaN where a wall is in one. */
function averagerOf(fine: BaseFields, coarse: Grid): (name: string, box: Box) => Float64Array {
  const ratio = vectorOf((axis) => fine.grid.cells[axis] / coarse.cells[axis]);
  const index = new BoxIndex(fine.boxes.map(({ box }) => box));
  const children = ratio[0] * ratio[1] * ratio[2];
  return (name, box) => {
    const [sums, counts] = [new Float64Array(cellCount(box)), new Int32Array(cellCount(box))];
    const over = refineBox(box, ratio, fine.grid);
    for (const { box: own, fields } of index.overlapping(over).map((at) => fine.boxes[at])) {
      const [values, fractions] = [fields[name], fields[VOLUME_FRACTION]];
      forEachCell(intersectBoxes(own, over)!, (i, j, k) => {
        const cell = cellIndex(own, i, j, k);
        const parent = cellIndex(box, (i / ratio[0]) | 0, (j / ratio[1]) | 0, (k / ratio[2]) | 0);
        sums[parent] += values[cell];
        if (fractions[cell] >= WHOLE) counts[parent]++;
      });
    }
    return sums.map((sum, cell) => (counts[cell] === children ? sum / children : NaN));
  };
}

/** The norms of a coarse field less the means of a finer one, over the cells that are whole in both. */
export function differenceOf(name: string, coarse: BaseFields, fine: BaseFields): ErrorNorms {
  const average = averagerOf(fine, coarse.grid);
  let [volume, absolute, square, linf] = [0, 0, 0, 0];
  for (const { box, fields } of coarse.boxes) {
    const means = average(name, box);
    forEachCell(box, (_i, j, _k, cell) => {
      if (fields[VOLUME_FRACTION][cell] < WHOLE || Number.isNaN(means[cell])) return;
      const difference = Math.abs(fields[name][cell] - means[cell]);
      const weight = revolution(coarse.grid, j + 0.5);
      volume += weight;
      absolute += weight * difference;
      square += weight * difference ** 2;
      linf = Math.max(linf, difference);
    });
  }
  return { l1: absolute / volume, l2: Math.sqrt(square / volume), linf };
}
