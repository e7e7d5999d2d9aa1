import type { Box } from '../common/box.ts';
import type { CutCells } from '../geometry/cut-cells.ts';
import type { Grid } from '../geometry/grid.ts';

/** One level of refinement, as one rank holds it. */
export interface Level {
  readonly grid: Grid;
  /** Every rank's boxes. They do not overlap, and each holds some fluid. */
  readonly boxes: readonly Box[];
  /** The rank that owns each box. */
  readonly owners: readonly number[];
  /** The geometry of this rank's boxes, by index into `boxes`, in that order. */
  readonly cuts: ReadonlyMap<number, CutCells>;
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
  readonly regions: readonly { readonly volume: number }[];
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
  readonly report: MeshReport;
}
