import { type Vector, vectorOf } from '../../common/vector.ts';
import { coarsenGrid } from '../../geometry/grid-boxes.ts';
import type { Grid } from '../../geometry/grid.ts';

/** Axes whose spacing is within this factor of the finest are coarsened together. */
const SIMILAR = 1.5;

/** How each grid of a graph is coarsened. Grids that come to be the same are joined. */
export interface GridStep {
  readonly grids: readonly Grid[];
  /** For each fine grid, the coarse one, and 1 along each axis that is halved. */
  readonly targets: readonly number[];
  readonly shifts: readonly Vector[];
  readonly isByAxis: boolean;
}

export interface CoarseningOptions {
  /** β along each axis, up to a factor. A strong axis counts as one with finer cells. */
  readonly anisotropy: Vector;
  /** Whether coarser levels of refinement go along, or wait for the finest to reach their size. */
  readonly movesAllGrids: boolean;
}

/**
 * Halves the axes with the finest cells, since a point smoother damps only what varies fast along
 * those. So flat cells are first made cubic.
 */
export function coarserGrids(fine: readonly Grid[], options: CoarseningOptions): GridStep {
  const spacings = fine.map(({ cells, spacing }) =>
    vectorOf((axis) =>
      cells[axis] > 1 ? spacing[axis] / Math.sqrt(options.anisotropy[axis]) : Infinity,
    ),
  );
  const finest = Math.min(...spacings.flat());
  const shifts = spacings.map((spacing) => {
    const least = options.movesAllGrids ? Math.min(...spacing) : finest;
    return vectorOf((axis) => Number(spacing[axis] < SIMILAR * least));
  });
  const grids: Grid[] = [];
  const targets = fine.map((grid, index) => {
    const coarse = coarsenGrid(
      grid,
      vectorOf((axis) => 1 << shifts[index][axis]),
    );
    const same = grids.findIndex((other) => areAlike(other, coarse));
    return same >= 0 ? same : grids.push(coarse) - 1;
  });
  const isByAxis = shifts.some(
    (shift, index) =>
      shift.includes(1) && shift.some((halved, axis) => !halved && fine[index].cells[axis] > 1),
  );
  return { grids, targets, shifts, isByAxis };
}

const areAlike = (a: Grid, b: Grid): boolean =>
  a.cells.every(
    (count, axis) =>
      count === b.cells[axis] && (count === 1 || a.spacing[axis] === b.spacing[axis]),
  );
