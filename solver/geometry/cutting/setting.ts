import { type Dimension, type Vector, vectorOf } from '../../common/vector.ts';
import { faceArea, type Grid } from '../grid.ts';
import { Monomials } from '../moments/monomials.ts';

/** What the cutting of every cell on a grid has in common. */
export interface Setting {
  readonly dimension: Dimension;
  readonly spacing: Vector;
  readonly faceAreas: Vector;
  /** In cells: what is nearer than this to a plane lies in it. */
  readonly tolerance: number;
  /** Whether cells are left undivided, and seams unchecked. */
  readonly isRough: boolean;
  readonly keepsPolygons: boolean;
  /** Those of the higher moments, if they are wanted. */
  readonly monomials: Monomials | undefined;
}

/** One more than fourth order needs, as in Schwartz et al. 2015. */
const HIGH_DEGREE = 4;

export function settingOf(grid: Grid, { order = 2, isRough = false }): Setting {
  const { dimension, origin, spacing, cells } = grid;
  const roundOffs = vectorOf(
    (axis) => 4 * Number.EPSILON * (Math.abs(origin[axis]) / spacing[axis] + cells[axis]),
  );
  return {
    dimension,
    spacing,
    faceAreas: vectorOf((axis) => faceArea(grid, axis)),
    tolerance: Math.max(1e-10, ...roundOffs),
    isRough,
    keepsPolygons: false,
    monomials: order > 2 ? Monomials.of(dimension, HIGH_DEGREE) : undefined,
  };
}
