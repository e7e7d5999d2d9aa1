// What the workbench draws. Positions are measured from the domain's low corner in units of its
// longest side, so that single precision holds micrometres and map coordinates alike.
import type { Box } from '../common/box.ts';
import type { Dimension, Vector } from '../common/vector.ts';
import type { MeshReport } from '../mesh/mesh.ts';

/** The walls that one set of names addresses. */
export interface WallView {
  /** Its own name first, then those of the shapes that hold it. */
  readonly names: readonly string[];
  /** Three corners a triangle, or in 2D, two a segment. */
  readonly corners: Float32Array;
}

export interface LevelView {
  readonly cells: Vector;
  readonly boxes: readonly Box[];
}

/** A case's mesh, for display. */
export interface Scene {
  readonly dimension: Dimension;
  /** Whether it is 2D and not axisymmetric, so that its measures are per metre of depth. */
  readonly isPlanar: boolean;
  /** The domain's low corner, in metres. */
  readonly origin: Vector;
  /** The domain's sides, of which the longest is 1. In 2D the third is 0. */
  readonly extent: Vector;
  /** The domain's longest side, in metres. */
  readonly metres: number;
  /** How many times taller than life the last axis is drawn. */
  readonly exaggeration: number;
  readonly levels: readonly LevelView[];
  readonly walls: readonly WallView[];
  /** A sketch, which comes before the mesh, has no report and no boxes. */
  readonly report?: MeshReport;
}

/** The plane across `axis`, at a share of the domain from 0 to 1. In 2D it is the whole domain. */
export interface Plane {
  readonly axis: number;
  readonly position: number;
}

/** The fluid of one level on a plane. */
export interface SliceLayer {
  /** The layer's cells along the plane's two axes, the lower axis first. */
  readonly size: readonly [number, number];
  /** Three corners a triangle. */
  readonly corners: Float32Array;
  /** Where each corner lies among the layer's cells: two shares, from 0 to 1. */
  readonly shares: Float32Array;
  /** Each cell's volume fraction, or NaN where it is not drawn. */
  readonly fractions: Float32Array;
}

export interface Slice {
  readonly axis: number;
  /** Where the plane lies along its axis. */
  readonly offset: number;
  /** Coarsest first. No layer overlaps a finer one. */
  readonly layers: readonly SliceLayer[];
}

/** One field on the base level's cells of a plane, in the order of a layer's `fractions`. */
export interface FieldSlice {
  readonly time: number;
  readonly name: string;
  readonly values: Float32Array;
  /** Every field that could be asked for. */
  readonly names: readonly string[];
}
