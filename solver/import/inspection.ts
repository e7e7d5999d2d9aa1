import type { Vector } from '../common/vector.ts';
import type { Bounds } from './bounds.ts';

interface Common {
  /** Such as "binary STL". */
  readonly format: string;
  /** The unit of the lengths below, or null where the file states none. */
  readonly unit: string | null;
  readonly warnings: readonly string[];
}

/** An opening in a surface, which a shape's `caps` can close and name. */
export interface Hole {
  readonly center: Vector;
  /** Out of the body. */
  readonly normal: Vector;
  readonly area: number;
  readonly edges: number;
}

export interface SurfaceInspection extends Common {
  readonly kind: 'surface';
  readonly triangles: number;
  readonly bounds: Bounds;
  readonly area: number;
  readonly volume: number;
  readonly closed: boolean;
  /** The names that the file gives. They become boundary names. */
  readonly parts: readonly string[];
  readonly shells: number;
  /** Largest first. */
  readonly holes: readonly Hole[];
  readonly openEdges: number;
  /** Edges that three or more triangles share. */
  readonly branchingEdges: number;
  readonly flippedTriangles: number;
  readonly insideOut: boolean;
  /** The volume that lies inside more than one body, estimated along rays. */
  readonly overlapVolume: number;
}

/** One of the scans in a DICOM folder. It holds no free text, which could name a patient. */
export interface Series {
  /** The value of a shape's `series` key that picks it. */
  readonly series: number;
  readonly modality: string;
  readonly size: Vector;
}

export interface ImageInspection extends Common {
  readonly kind: 'image';
  readonly size: Vector;
  readonly spacing: Vector;
  /** The outer edges of the voxels. */
  readonly bounds: Bounds;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  /** The value that best splits the voxels in two. */
  readonly threshold: number;
  /** The series that was read and all that there are, for DICOM. */
  readonly series?: { readonly chosen: number; readonly all: readonly Series[] };
}

export type Place = readonly [number, number];

export interface TerrainInspection extends Common {
  readonly kind: 'terrain';
  /** A grid has a `size`, and scattered soundings a number of `points`. */
  readonly size?: readonly [number, number];
  readonly points?: number;
  /** In the file's own coordinates. */
  readonly bounds: readonly [min: Place, max: Place];
  /** Heights in metres, positive up. */
  readonly min: number;
  readonly max: number;
  readonly missing: number;
  readonly crs: string | null;
  /** Whether the coordinates are longitude and latitude. */
  readonly geographic: boolean;
}

/** What `kerf inspect` says of a file. */
export type Inspection = SurfaceInspection | ImageInspection | TerrainInspection;

/** Keys of a shape as a case file spells them, such as `{ unit: 'mm' }`. */
export type ShapeKeys = Readonly<Record<string, unknown>>;

export interface ImportChoices {
  /** Any keys that the user has set. The proposal adds those that are needed. */
  readonly keys?: ShapeKeys;
  /** Whether the shape is an obstacle or holds the fluid. By default, a solid. */
  readonly role?: 'solid' | 'fluid';
  readonly dimension?: 2 | 3;
}

/** The start of a case, as a case file spells it. The shape's `file` is the path that was opened. */
export interface Proposal {
  readonly role: 'solid' | 'fluid';
  readonly shape: ShapeKeys;
  readonly domain: {
    readonly min: readonly number[];
    readonly max: readonly number[];
    readonly cells: readonly number[];
  };
}

/** A picture of values, in rows from its low corner. */
export interface Picture {
  readonly size: readonly [number, number];
  /** The width over the height of one pixel. */
  readonly aspect: number;
  /** NaN where a terrain has a gap. */
  readonly values: Float32Array;
}

/** Equal bins from `min` to `max`. */
export interface Histogram {
  readonly min: number;
  readonly max: number;
  readonly counts: readonly number[];
  /** The value that best splits the voxels in two. */
  readonly threshold: number;
}
