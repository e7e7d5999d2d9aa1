import type { Box } from '../common/box.ts';

/** A cell without fluid. */
export const COVERED = 0;
/**
 * A cell full of fluid, with no wall. Each of its faces is whole, and leads out of the domain or
 * to a cell that has just one control volume.
 */
export const REGULAR = 1;
/** Any other cell. Its control volumes are listed, even if one fills it. */
export const CUT = 2;

export type CellKind = typeof COVERED | typeof REGULAR | typeof CUT;

/** In place of a neighbouring piece, for a face on a side of the domain that is not periodic. */
export const OUTSIDE = -1;

/**
 * The control volumes of the cut cells: one for each connected piece of fluid in a cell, in order
 * of cell. Every centroid has three entries, measured in cells from the cell's centre.
 */
export interface VolumeTable {
  readonly count: number;
  /** The cell's `cellIndex` in the box. */
  readonly cell: Int32Array;
  /** The volume's number within its cell, from 0. */
  readonly piece: Int32Array;
  /** Above 0 and at most 1. */
  readonly fraction: Float64Array;
  readonly centroid: Float64Array;
  /** Volume `v` has the faces from `firstFace[v]` up to `firstFace[v + 1]`, in order of side. */
  readonly firstFace: Int32Array;
  /** Volume `v` has the wall patches from `firstWall[v]` up to `firstWall[v + 1]`. */
  readonly firstWall: Int32Array;
}

/**
 * The open faces of those volumes: one for each side and neighbouring volume. Both neighbours list
 * a face, with the same aperture and centroid to the last bit, even from different boxes.
 */
export interface FaceTable {
  readonly side: Uint8Array;
  /** The piece of the next cell that the face leads to (0 for a regular cell), or `OUTSIDE`. */
  readonly neighbour: Int32Array;
  /** The open share of the whole face: above 0 and at most 1. */
  readonly aperture: Float64Array;
  readonly centroid: Float64Array;
}

/** The walls of those volumes: one patch for each named surface that bounds a volume. */
export interface WallTable {
  /** An index into the geometry's surface names. */
  readonly surface: Int32Array;
  /** ∫ dA, in m². Both sides of a gap count. */
  readonly area: Float64Array;
  /** ∫ n dA, three entries, with n out of the fluid. With the faces, these close the volume. */
  readonly areaVector: Float64Array;
  /** ∫ n n dA as xx, yy, zz, xy, xz, yz. It still sees opposite walls, whose normals cancel. */
  readonly normalTensor: Float64Array;
  readonly centroid: Float64Array;
}

/**
 * Higher moments, with a series for each row of the other tables. A series is in the order of
 * `Monomials.of(dimension, degree)`, with ξ in cells from the cell's centre.
 */
export interface MomentTables {
  readonly degree: number;
  /** ∫ ξ^p dV over the whole cell's volume. */
  readonly volumes: Float64Array;
  /** ∫ ξ^p dA over the whole face's area. */
  readonly faces: Float64Array;
  /** ∫ ξ^p dA, in m². */
  readonly walls: Float64Array;
  /** ∫ ξ^p n dA, in m²: a series for each of the grid's axes. */
  readonly wallNormals: Float64Array;
}

/**
 * The geometry of one box of cells. It depends only on the cells, never on how they are boxed.
 * In 2D, measures are those of a slab one metre deep, on an axisymmetric grid too.
 */
export interface CutCells {
  readonly box: Box;
  /** The kind of each cell by `cellIndex`, or the one kind that all of them have. */
  readonly kinds: Uint8Array | typeof COVERED | typeof REGULAR;
  readonly volumes: VolumeTable;
  readonly faces: FaceTable;
  readonly walls: WallTable;
  /** Only at order 4. */
  readonly moments?: MomentTables;
}

export const kindAt = ({ kinds }: CutCells, index: number): number =>
  typeof kinds === 'number' ? kinds : kinds[index];
