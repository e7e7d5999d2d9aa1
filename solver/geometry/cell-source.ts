import type { Box } from '../common/box.ts';
import type { CellKind, CutCells } from './cut-cells.ts';
import type { Grid } from './grid.ts';

/** The geometry of a whole grid, worked out for the boxes that are asked for. */
export interface CellSource {
  readonly grid: Grid;
  /** Cheap: `COVERED` if the box surely has no fluid, `REGULAR` if surely no wall, else `CUT`. */
  classify(box: Box): CellKind;
  cut(box: Box): CutCells;
}
