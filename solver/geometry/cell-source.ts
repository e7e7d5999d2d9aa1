import type { Box } from '../common/box.ts';
import type { CellKind, CutCells } from './cut-cells.ts';
import type { Grid } from './grid.ts';
import type { Monomials } from './moments/monomials.ts';

/** The geometry of a whole grid, worked out for the boxes that are asked for. */
export interface CellSource {
  readonly grid: Grid;
  /** The order of the series in `CutCells.moments`, if it gives those. */
  readonly monomials: Monomials | undefined;
  /** Cheap: `COVERED` if the box surely has no fluid, `REGULAR` if surely no wall, else `CUT`. */
  classify(box: Box): CellKind;
  cut(box: Box): CutCells;
}
