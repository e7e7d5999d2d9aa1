import type { Vector } from '../common/vector.ts';
import type { NumberArray } from './binary.ts';
import type { TriangleMesh } from './surface/triangle-mesh.ts';
import type { Area } from './terrain/survey.ts';

/**
 * A welded mesh in metres, wound as its file has it. In a 2D case it is placed so that the plane
 * z = 0 is the section. A part whose name is empty takes the name of its shape.
 */
export interface ImportedSurface extends TriangleMesh {
  readonly kind: 'surface';
}

/** The shape is where the interpolated value lies on the `inside` of the threshold. */
export interface ImportedImage {
  readonly kind: 'image';
  readonly size: Vector;
  /** With x fastest. */
  readonly values: NumberArray;
  /** The centre of the first voxel, in metres. In a 2D case the plane z = 0 is the section. */
  readonly origin: Vector;
  /** The step from one voxel to the next along each index, in metres. */
  readonly steps: readonly Vector[];
  readonly threshold: number;
  readonly inside: 'above' | 'below';
}

/** Heights in metres on a regular grid, without gaps. In a 2D case it is a single row. */
export interface ImportedTerrain {
  readonly kind: 'terrain';
  readonly size: readonly [number, number];
  /** The position of the first sample. */
  readonly origin: readonly [number, number];
  readonly spacing: readonly [number, number];
  /** With x fastest, from the south-west. */
  readonly heights: Float64Array;
  /** The rectangle that the data covers. Beyond it, the heights at its edge extend. */
  readonly covered: Area;
}

export type Imported = ImportedSurface | ImportedImage | ImportedTerrain;

/** The files of a case, as plain data that can be sent to a thread. */
export interface Imports {
  /** By the `formatKey` of each shape's path. */
  readonly shapes: ReadonlyMap<string, Imported>;
  readonly warnings: readonly string[];
}
