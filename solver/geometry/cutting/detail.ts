import type { Dimension } from '../../common/vector.ts';
import type { Field } from '../shapes/field.ts';
import { type FieldRegion, primitivesOf, type Region } from '../shapes/region.ts';

/** How much more there is to a cube's walls than its corners show, from least to most. */
export const FLAT = 0;
export const RESOLVED = 1;
/** Dividing the cube would make the walls more accurate. */
export const COARSE = 2;
/** The cube holds a feature that is smaller than itself. */
export const ROUGH = 3;

/** What the measure of detail needs of a cube. */
export interface SampledCube {
  readonly region: Region;
  readonly size: number;
  readonly tree: { readonly setting: { readonly dimension: Dimension } };
  valueAt(field: Field, u: number, v: number, w: number): number;
}

/** How far, in edges, a wall may stray from its interpolant: that of a radius of about 6 edges. */
const LARGEST_SAG = { 2: 0.025, 3: 0.05 };

/** A gradient that varies less than this keeps the sag far below that limit. */
const GENTLE_VARIATION = { 2: 0.15, 3: 0.3 };

/** In cells. Walls that come nearer to each other than this may or may not touch. */
const THINNEST_GAP = 2e-5;

/** A field on a cube's lattice of three points a side, scaled to a distance in edges. */
interface Samples {
  readonly distances: readonly number[];
  readonly normal: readonly number[];
}

function sample(cube: SampledCube, field: Field): Samples {
  const { dimension } = cube.tree.setting;
  const values: number[] = [];
  for (let w = 0; w <= dimension - 2; w += 0.5) {
    for (let v = 0; v <= 1; v += 0.5) {
      for (let u = 0; u <= 1; u += 0.5) values.push(cube.valueAt(field, u, v, w));
    }
  }
  const centre = values.length >> 1;
  const slopes = [1, 3, 9]
    .slice(0, dimension)
    .map((step) => values[centre + step] - values[centre - step]);
  const slope = Math.hypot(...slopes) || Number.MIN_VALUE;
  return {
    distances: values.map((value) => value / slope),
    normal: slopes.map((entry) => entry / slope),
  };
}

/** The most that the centre differs from the mean of two opposite points. */
function sagOf(distances: readonly number[]): number {
  const centre = distances.length >> 1;
  let sag = 0;
  for (let step = 1; step <= centre; step++) {
    const mean = (distances[centre - step] + distances[centre + step]) / 2;
    sag = Math.max(sag, Math.abs(mean - distances[centre]));
  }
  return Number.isNaN(sag) ? Infinity : sag;
}

function detailOfField(cube: SampledCube, { field, variation }: FieldRegion): number {
  const { dimension } = cube.tree.setting;
  if (field.isLinear) return FLAT;
  if (variation !== undefined && variation < GENTLE_VARIATION[dimension]) return RESOLVED;
  const { distances } = sample(cube, field);
  const sag = sagOf(distances) / LARGEST_SAG[dimension];
  const mayHideFeature =
    variation === undefined
      ? Math.min(...distances) > 0 || Math.max(...distances) < 0
      : !(variation < 1.2);
  if (mayHideFeature) return sag > 4 && variation !== undefined ? ROUGH : COARSE;
  return sag > 1 ? COARSE : RESOLVED;
}

/** Whether two walls run so close that their different sags could open or close the gap. */
function areEntangled(first: Samples, second: Samples, size: number): boolean {
  const cosine = first.normal.reduce((sum, entry, axis) => sum + entry * second.normal[axis], 0);
  if (Math.abs(cosine) < 0.95) return false;
  const gaps = first.distances.map(
    (distance, at) => distance - Math.sign(cosine) * second.distances[at],
  );
  const sag = sagOf(gaps);
  const [least, most] = [Math.min(...gaps), Math.max(...gaps)];
  if (sag * size < THINNEST_GAP || most - least > 16 * sag) return false;
  return least < 2 * sag && most > -2 * sag;
}

export function detailOf(cube: SampledCube): number {
  if (typeof cube.region === 'boolean') return FLAT;
  const fields = primitivesOf(cube.region).filter((primitive) => primitive.kind === 'field');
  let detail = FLAT;
  for (const field of fields) detail = Math.max(detail, detailOfField(cube, field));
  if (detail !== RESOLVED || fields.length === 1) return detail;
  const samples = [...new Set(fields.map(({ field }) => field))].map((field) =>
    sample(cube, field),
  );
  const isEntangled = samples.some((first, index) =>
    samples.some((second, other) => other < index && areEntangled(first, second, cube.size)),
  );
  return isEntangled ? COARSE : RESOLVED;
}
