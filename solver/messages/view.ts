// What the window may ask to see. The host checks each request against these schemas.
import { z } from 'zod';
import { type Vector, vectorOf } from '../common/vector.ts';
import { caseTextSchema, pathSchema } from './case-text.ts';

const share = z.number().min(0).max(1);

/** The plane across `axis`, at a share of the domain. In 2D it is the whole domain. */
export const planeSchema = z.object({ axis: z.int().min(0).max(2), position: share });
export type Plane = z.output<typeof planeSchema>;

export const FLAT_PLANE: Plane = { axis: 2, position: 0.5 };

/** A point as shares of the domain's sides. In 2D the third is 0.5. */
export const placeSchema = z.tuple([share, share, share]).readonly();

/** Such a point in the case's coordinates. */
export const metresAt = (
  outline: { origin: Vector; extent: Vector; metres: number },
  place: Vector,
): Vector =>
  vectorOf((axis) => outline.origin[axis] + place[axis] * outline.extent[axis] * outline.metres);

/** How many arrows or streamlines span the longer side of the slice. */
const density = z.number().min(2).max(200);

export const wishSchema = z.object({
  plane: planeSchema,
  /** A name that the case does not have stands for its usual field. */
  field: z.string(),
  isSmooth: z.boolean(),
  /** Arrows and streamlines are spaced evenly as they are drawn. */
  exaggeration: z.number().positive().optional(),
  coloursWalls: z.boolean().optional(),
  arrows: density.optional(),
  streamlines: z.object({ density, inSpace: z.boolean() }).optional(),
  isosurface: z.object({ field: z.string(), value: z.number().optional() }).optional(),
  volume: z.boolean().optional(),
});
export type Wish = z.output<typeof wishSchema>;

/** A run, by its case and its folder. */
export const runSchema = z.object({ source: caseTextSchema, folder: pathSchema });
export type RunId = z.output<typeof runSchema>;

/** One of a run's saved frames, or its state as it runs. */
export const momentSchema = runSchema.extend({ frame: z.int().min(0).or(z.literal('live')) });
export type Moment = z.output<typeof momentSchema>;

/** How many cells the window asks a sketch to have. */
export const SKETCH_CELLS = { fewest: 2000, first: 6000, most: 60_000 };

/** The key of a picture's walls when they are those of the case's mesh. */
export const MESH_WALLS = 'mesh';

/** What a slice of the mesh points out. */
export const MARKS = { split: 1, sealed: 2 } as const;

/** A stored frame is given as one image of at most this many cells. */
export const MOST_EXPORTED_CELLS = 2 ** 23;

/** The edges of the bins of a histogram of volume fractions: decades, and then tenths. */
export const FRACTION_EDGES = [
  0, 1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1,
];
