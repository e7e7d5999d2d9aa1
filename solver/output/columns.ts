import { boxOfSize, cellCount, cellIndex, forEachCell, withRange } from '../common/box.ts';
import type { Grid } from '../geometry/grid.ts';
import { type CellFields, VOLUME_FRACTION } from './cell-fields.ts';

/** The upright columns of a grid's cells, with x fastest. The last axis is up. */
export interface Columns {
  /** The fluid's volume over the column's whole area. */
  readonly depths: Float64Array;
  /** For each field, its mean over the fluid. NaN in a dry column. */
  readonly means: readonly Float64Array[];
}

export function columnsOf(
  grid: Grid,
  parts: readonly CellFields[],
  names: readonly string[],
): Columns {
  const up = grid.dimension - 1;
  const plan = withRange(boxOfSize(grid.cells), up, 0, 1);
  const [depths, ...sums] = [0, ...names].map(() => new Float64Array(cellCount(plan)));
  for (const { box, fields } of parts) {
    forEachCell(box, (i, j, _k, cell) => {
      const thickness = fields[VOLUME_FRACTION][cell] * grid.spacing[up];
      if (!(thickness > 0)) return;
      const column = cellIndex(plan, i, up === 1 ? 0 : j, 0);
      depths[column] += thickness;
      for (let field = 0; field < names.length; field++)
        sums[field][column] += thickness * fields[names[field]][cell];
    });
  }
  return { depths, means: sums.map((sum) => sum.map((total, column) => total / depths[column])) };
}
