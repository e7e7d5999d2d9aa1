import type { Domain } from '../case/schema/domain.ts';
import { type Dimension, type Vector, vectorOf } from '../common/vector.ts';

/** A uniform grid over the whole domain. A 2D grid is one cell, and one metre, deep. */
export interface Grid {
  readonly dimension: Dimension;
  /** The low corner of cell (0, 0, 0). */
  readonly origin: Vector;
  readonly spacing: Vector;
  readonly cells: Vector;
  readonly periodic: readonly boolean[];
  readonly axisymmetric: boolean;
}

export function baseGrid({ dimension, min, max, cells, periodic, axisymmetric }: Domain): Grid {
  const origin = vectorOf((axis) => (axis < dimension ? min[axis] : -0.5));
  const spacing = vectorOf((axis) =>
    axis < dimension ? (max[axis] - min[axis]) / cells[axis] : 1,
  );
  return { dimension, origin, spacing, cells, periodic, axisymmetric };
}

/** The point at `offset` from a cell's centre, measured in cells. */
export function pointInCell(grid: Grid, cell: Vector, offset: Vector = [0, 0, 0]): Vector {
  const { origin, spacing } = grid;
  return vectorOf((axis) => origin[axis] + (cell[axis] + 0.5 + offset[axis]) * spacing[axis]);
}

/** The volume of a whole cell, without the revolution of an axisymmetric grid. */
export const cellVolume = ({ spacing }: Grid): number => spacing[0] * spacing[1] * spacing[2];

/** The area of a whole face, without the revolution of an axisymmetric grid. */
export const faceArea = (grid: Grid, axis: number): number => cellVolume(grid) / grid.spacing[axis];

/** The cell brought back into the domain across periodic sides. */
export function wrapCell({ cells, periodic }: Grid, cell: Vector): Vector {
  return vectorOf((axis) => {
    const count = cells[axis];
    return periodic[axis] ? ((cell[axis] % count) + count) % count : cell[axis];
  });
}
