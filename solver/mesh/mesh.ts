import type { KeyPath } from '../case/source.ts';
import type { Box } from '../common/box.ts';
import type { Vector } from '../common/vector.ts';
import type { Labels } from '../geometry/coarsen/labels.ts';
import type { CutCells } from '../geometry/cut-cells.ts';
import type { Grid } from '../geometry/grid.ts';

/** One level of refinement, as one rank holds it. */
export interface Level {
  readonly grid: Grid;
  /** How many of its cells span one of the level below, along each axis. It is 1 on the base. */
  readonly ratio: Vector;
  /** Every rank's boxes. They do not overlap, and each holds some fluid. */
  readonly boxes: readonly Box[];
  /** The rank that owns each box. */
  readonly owners: readonly number[];
  /** The geometry of this rank's boxes, by index into `boxes`, in that order. */
  readonly cuts: ReadonlyMap<number, CutCells>;
  /**
   * For each of this rank's boxes above the base, the piece of the coarser cell that each volume is
   * part of. Read it with `labelAt`.
   */
  readonly parents: ReadonlyMap<number, Labels>;
}

/** One control volume of a grid. */
export interface VolumeId {
  readonly cell: Vector;
  readonly piece: number;
}

/** One control volume of a mesh. */
export interface Location extends VolumeId {
  readonly level: number;
  /** An index into the level's boxes. */
  readonly box: number;
}

/** What `kerf mesh` prints, over the composite mesh. It is the same on every rank. */
export interface MeshReport {
  readonly cells: number;
  readonly cutCells: number;
  readonly splitCells: number;
  readonly smallestFraction: number;
  readonly fluidVolume: number;
  readonly wallArea: number;
  readonly closureError: number;
  /** Largest first, each with a point in it. */
  readonly regions: readonly { readonly volume: number; readonly point: readonly number[] }[];
  /** A level's cells include those that a finer level covers. */
  readonly levels: readonly { readonly boxes: number; readonly cells: number }[];
  readonly warnings: readonly string[];
}

export interface Mesh {
  /** Coarsest first. */
  readonly levels: readonly Level[];
  /**
   * The names that address each wall surface: its own first, then those of the shapes that hold
   * it, outwards. The list is empty for a surface that no name reaches.
   */
  readonly surfaces: readonly (readonly string[])[];
  /** For each surface that moves, the key of the innermost moving shape that carries it. */
  readonly movers: readonly (KeyPath | undefined)[];
  /** When the moving shapes are where this mesh has them. */
  readonly time: number;
  /** In a run it is made when it is first read, which is collective. */
  readonly report: MeshReport;
  /**
   * The finest control volume that holds a point, or nothing in the solid or outside the domain.
   * A point on a wall counts. Any rank may ask, on its own.
   */
  readonly locate: (point: Vector) => Location | undefined;
  /**
   * The piece of the coarser cell that a volume of a level is part of. The volume may lie up to one
   * coarser cell outside the level's boxes. Any rank may ask, on its own.
   */
  readonly parentPiece: (level: number, cell: Vector, piece: number) => number;
}
