import { type Dimension, type Vector, vectorOf } from '../../common/vector.ts';
import { faceArea, type Grid } from '../grid.ts';

/** What the cutting of every cell on a grid has in common. */
export interface Setting {
  readonly dimension: Dimension;
  readonly spacing: Vector;
  readonly faceAreas: Vector;
  /** In cells: what is nearer than this to a plane lies in it. */
  readonly tolerance: number;
  /** Whether the walls' polygons are kept, and in 2D those of the fluid itself. */
  readonly keepsPolygons: boolean;
}

export function settingOf(grid: Grid, keepsPolygons: boolean): Setting {
  const { dimension, origin, spacing, cells } = grid;
  const roundOffs = vectorOf(
    (axis) => 4 * Number.EPSILON * (Math.abs(origin[axis]) / spacing[axis] + cells[axis]),
  );
  return {
    dimension,
    spacing,
    faceAreas: vectorOf((axis) => faceArea(grid, axis)),
    tolerance: Math.max(1e-10, ...roundOffs),
    keepsPolygons,
  };
}
