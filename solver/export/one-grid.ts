import { boxOfSize, cellCount, cellIndex, forEachCell } from '../common/box.ts';
import { InputError } from '../common/errors.ts';
import { vectorOf } from '../common/vector.ts';
import type { Grid } from '../geometry/grid.ts';
import { VOLUME_FRACTION } from '../output/cell-fields.ts';
import type { FrameLevel, StoredRun } from './stored-run.ts';

const MOST_CELLS = 2 ** 26;

/** Refuses a run whose finest level is too large to be spread over the whole domain. */
export function checkFitsOneGrid({ grid, folder }: StoredRun): void {
  if (cellCount(boxOfSize(grid.cells)) <= MOST_CELLS) return;
  const size = grid.cells.slice(0, grid.dimension).join(' × ');
  const cause = `one grid of ${size} cells is too large for this format. Choose a coarser level.`;
  throw new InputError({ file: folder, cause });
}

/** A field over the whole domain, with NaN in the solid. Cells coarser than `grid`'s repeat. */
export function onOneGrid(levels: readonly FrameLevel[], grid: Grid, name: string): Float64Array {
  const whole = boxOfSize(grid.cells);
  const values = new Float64Array(cellCount(whole)).fill(NaN);
  for (const level of levels) {
    const ratio = vectorOf((axis) => grid.cells[axis] / level.grid.cells[axis]);
    for (const { box, fields } of level.parts) {
      const [field, fractions] = [fields[name], fields[VOLUME_FRACTION]];
      const [low, high] = [box.low, box.high].map((corner) =>
        vectorOf((axis) => corner[axis] * ratio[axis]),
      );
      const coarse = (index: number, axis: number): number => Math.floor(index / ratio[axis]);
      forEachCell({ low, high }, (i, j, k) => {
        const cell = cellIndex(box, coarse(i, 0), coarse(j, 1), coarse(k, 2));
        values[cellIndex(whole, i, j, k)] = fractions[cell] > 0 ? field[cell] : NaN;
      });
    }
  }
  return values;
}
