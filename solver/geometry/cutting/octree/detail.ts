import type { Vector } from '../../../common/vector.ts';
import type { Field } from '../../shapes/field.ts';
import { type FieldRegion, primitivesOf, type Region } from '../../shapes/region.ts';
import type { Setting } from '../setting.ts';

/** What the measures of detail need of a cube. */
export interface SampledCube {
  readonly region: Region;
  readonly size: number;
  readonly tree: { readonly setting: Setting };
  pointAt(u: number, v: number, w: number): Vector;
  /** On a lattice of three points a side. */
  samples(field: Field): readonly number[];
}

/** How far, in edges, a wall may stray from its interpolant: that of a radius of about 6 edges. */
const LARGEST_SAG = { 2: 0.025, 3: 0.05 };

/** A gradient that varies less than this keeps the sag below that limit. */
export const GENTLE_VARIATION = { 2: 0.15, 3: 0.3 };

/** A gradient that varies more than this may hide a feature between the samples. */
const ROUGH_VARIATION = 1.5;

/** In cells. Walls that come nearer to each other than this may or may not touch. */
const THINNEST_GAP = 2e-5;

/** In cells. */
const SHARP_CELL_FACET = 1 / 8;

/** The change across the cube along each axis. */
function slopesOf(samples: readonly number[]): number[] {
  const centre = samples.length >> 1;
  const slope = (step: number): number =>
    step > centre ? 0 : samples[centre + step] - samples[centre - step];
  return [slope(1), slope(3), slope(9)];
}

const sizeOf = (slopes: number[]): number =>
  Math.sqrt(slopes[0] ** 2 + slopes[1] ** 2 + slopes[2] ** 2);

/** The most that the centre differs from the mean of two opposite points. */
function bulgeOf(samples: readonly number[]): number {
  const centre = samples.length >> 1;
  let bulge = 0;
  for (let step = 1; step <= centre; step++) {
    const mean = (samples[centre - step] + samples[centre + step]) / 2;
    bulge = Math.max(bulge, Math.abs(mean - samples[centre]));
  }
  return bulge;
}

const sagsMoreThan = (samples: readonly number[], sag: number): boolean =>
  bulgeOf(samples) > sag * sizeOf(slopesOf(samples));

function isCoarse(cube: SampledCube, { field, variation }: FieldRegion): boolean {
  const { dimension } = cube.tree.setting;
  if (field.isLinear) return false;
  if (variation !== undefined && variation < GENTLE_VARIATION[dimension]) return false;
  if (variation !== undefined && !(variation < ROUGH_VARIATION)) return true;
  const samples = cube.samples(field);
  if (sagsMoreThan(samples, LARGEST_SAG[dimension])) return true;
  // Without a gradient's bounds, a wall that the samples miss may still be there.
  return variation === undefined && samples.every((value) => value < 0 === samples[0] < 0);
}

/** Whether two walls run so close that their different sags could open or close the gap. */
function areEntangled(first: readonly number[], second: readonly number[], size: number): boolean {
  const [a, b] = [slopesOf(first), slopesOf(second)];
  const [firstSlope, secondSlope] = [sizeOf(a), sizeOf(b)];
  const cosine = (a[0] * b[0] + a[1] * b[1] + a[2] * b[2]) / (firstSlope * secondSlope);
  if (!(Math.abs(cosine) > 0.95)) return false;
  const gaps = first.map(
    (value, node) => value / firstSlope - (Math.sign(cosine) * second[node]) / secondSlope,
  );
  const sag = bulgeOf(gaps);
  const [least, most] = [Math.min(...gaps), Math.max(...gaps)];
  return sag * size > THINNEST_GAP && most - least < 16 * sag && least < 2 * sag && most > -2 * sag;
}

const fieldsOf = (region: Region): FieldRegion[] =>
  primitivesOf(region).filter((primitive) => primitive.kind === 'field');

/** Whether there is more to a cube's walls than its corners show. */
export function needsDividing(cube: SampledCube): boolean {
  const { region } = cube;
  if (typeof region !== 'boolean' && region.kind === 'field') return isCoarse(cube, region);
  const fields = fieldsOf(region);
  // At high order, a cell where walls meet has only its facets to be accurate with.
  if (cube.tree.setting.monomials && cube.size > SHARP_CELL_FACET) return true;
  if (fields.some((field) => isCoarse(cube, field))) return true;
  const samples = [...new Set(fields.map(({ field }) => field))].map((field) =>
    cube.samples(field),
  );
  return samples.some((first, index) =>
    samples.some((second, other) => other < index && areEntangled(first, second, cube.size)),
  );
}

/** The fields of a cube that have a feature smaller than the cube itself. */
export function roughFields(cube: SampledCube): FieldRegion[] {
  const mayBeRough = ({ field, variation = 0 }: FieldRegion): boolean =>
    field.samplesAcross
      ? field.samplesAcross(cube.pointAt(0, 0, 0), cube.pointAt(1, 1, 1)) > 3
      : !(variation < 3 * ROUGH_VARIATION);
  return fieldsOf(cube.region).filter(
    (region) => mayBeRough(region) && sagsMoreThan(cube.samples(region.field), 0.3),
  );
}
