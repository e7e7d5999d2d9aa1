// What the workbench draws. Positions are measured from the domain's low corner in units of its
// longest side, so that single precision holds micrometres and map coordinates alike.
import type { Box } from '../common/box.ts';
import type { Dimension, Vector } from '../common/vector.ts';
import type { MeshReport } from '../mesh/mesh.ts';
import type { MeshSurvey } from './inspection/mesh-survey.ts';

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

/** Where a case lies, and how it is best drawn. */
export interface Outline {
  readonly dimension: Dimension;
  readonly isAxisymmetric: boolean;
  /** The domain's low corner, in metres. */
  readonly origin: Vector;
  /** The domain's sides, of which the longest is 1. In 2D the third is 0. */
  readonly extent: Vector;
  /** The domain's longest side, in metres. */
  readonly metres: number;
  /** How many times taller than life to draw the last axis, unless the user says otherwise. */
  readonly exaggeration: number;
}

/** A case's mesh, for display. */
export interface Scene extends Outline {
  readonly levels: readonly LevelView[];
  readonly walls: readonly WallView[];
  /** A sketch, which comes before the mesh, has no report, no survey and no boxes. */
  readonly report?: MeshReport;
  readonly survey?: MeshSurvey;
}

/** The fluid on a plane, as triangles whose corners each have a place in an atlas of cells. */
export interface SliceShape {
  /** Three corners a triangle. */
  readonly corners: Float32Array;
  /** Two coordinates for each corner, in the atlas's cells. */
  readonly places: Float32Array;
}

/**
 * A field on a plane, at the finest level present. Each box has a tile of the atlas, with a rim of
 * its neighbours' values so that blending leaves no seam.
 */
export interface Slice {
  readonly axis: number;
  /** Where the plane lies along its axis. */
  readonly offset: number;
  readonly shape: SliceShape;
  readonly size: readonly [width: number, height: number];
  /** Row by row, and NaN where there is no fluid. */
  readonly values: Float32Array;
  /** In a slice of the mesh, one of `MARKS` or 0 for each value. */
  readonly marks?: Float32Array;
}

export type Range = readonly [low: number, high: number];

/** Line segments, with the shown field at each end if they are to be coloured by it. */
export interface Segments {
  readonly ends: Float32Array;
  readonly values?: Float32Array;
}

/** Values at the centres of a uniform grid over the domain, x fastest, and NaN in the solid. */
export interface Lattice {
  readonly size: Vector;
  readonly values: Float32Array;
}

export interface Surface {
  readonly points: Float32Array;
  readonly normals: Float32Array;
  readonly triangles: Uint32Array;
}

export interface Isosurface extends Surface {
  readonly value: number;
  /** The range of the field that it is a surface of. */
  readonly range: Range;
  /** The shown field at each point. */
  readonly values: Float32Array;
}

/** All that the view shows of a run at one time. */
export interface Picture {
  /** Absent for a model without time. */
  readonly time?: number;
  readonly field: string;
  /** Every field that could be asked for. */
  readonly fields: readonly string[];
  /** How long it took to make, once its cells were on hand. */
  readonly milliseconds: number;
  /** What the colours span, unless the user says otherwise. */
  readonly range: Range;
  readonly scene: Scene;
  readonly slice: Slice;
  /** Equal keys mean equal parts. A part that the window holds already is sent empty. */
  readonly keys: { readonly walls: string; readonly shape: string };
  /** The field at each corner of each wall. */
  readonly wallValues?: readonly Float32Array[];
  readonly arrows?: Segments;
  readonly streamlines?: Segments;
  readonly isosurface?: Isosurface;
  readonly volume?: Lattice;
}
