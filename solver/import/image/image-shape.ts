import type { ImageShape } from '../../case/schema/imported-shapes.ts';
import { boxOfSize, boxSize, cellIndex, containsCell, intersectBoxes } from '../../common/box.ts';
import { rounded } from '../../common/numbers.ts';
import { rangeOf } from '../../common/range.ts';
import { add, length, scale, type Vector, vectorOf } from '../../common/vector.ts';
import { typeOf } from '../binary.ts';
import type { ImportedImage } from '../imports.ts';
import { type Reading, refusal } from '../reading.ts';
import { sectionFrame } from '../section.ts';
import type { Setting } from '../setting.ts';
import { smooth } from '../smooth.ts';
import { metresPerUnit } from '../units.ts';
import { flood, INSIDE, KEPT, OUTSIDE, seedOfLargest } from './connected.ts';
import { describeSeries } from './dicom/read-dicom.ts';
import type { OpenedImage } from './read-image.ts';
import {
  allocateVoxels,
  outerBounds,
  pointOfVoxel,
  spacingOf,
  type Volume,
  type VoxelGrid,
} from './volume.ts';

/** In voxels. A wider blur is a slip of the unit, and would take minutes. */
const WIDEST_SMOOTHING = 20;
/** A series with no more slices than this is a scout view or a report. */
const SCOUT_SLICES = 3;

function checkSeriesChosen(reading: Reading, { series }: Volume, shape: ImageShape): void {
  const scans = series?.all.filter(({ size }) => size[2] > SCOUT_SLICES) ?? [];
  if (shape.series !== undefined || scans.length < 2) return;
  throw refusal(
    reading,
    `it holds several series. Choose one with "series": ${describeSeries(scans)}`,
  );
}

function gridInMetres(reading: Reading, volume: Volume, shape: ImageShape): VoxelGrid {
  const { size, origin, steps } = volume;
  const { spacing } = shape;
  if (!spacing) {
    const unit = metresPerUnit(reading, volume.unit, shape.unit);
    return { size, origin: scale(origin, unit), steps: steps.map((step) => scale(step, unit)) };
  }
  if (shape.unit !== undefined) {
    throw refusal(
      reading,
      'give "spacing" or "unit", not both. A spacing has its own unit, as in "3 um".',
    );
  }
  const factors = spacingOf(steps).map((old, axis) => spacing[axis] / old);
  const newSteps = steps.map((step, axis) => scale(step, factors[axis]));
  // The outer corner stays where it is, in the file's unit or else in the one that `spacing` implies.
  const unit = volume.unit ? metresPerUnit(reading, volume.unit) : factors[0];
  const corner = scale(pointOfVoxel(volume, [-0.5, -0.5, -0.5]), unit);
  return { size, steps: newSteps, origin: add(corner, scale(newSteps.reduce(add), 0.5)) };
}

/** A copy of the voxels that `crop` picks, which may then be changed. */
function cropped(reading: Reading, image: ImportedImage, shape: ImageShape): ImportedImage {
  const whole = boxOfSize(image.size);
  const box = shape.crop
    ? intersectBoxes(whole, { low: shape.crop.min, high: shape.crop.max })
    : whole;
  if (!box) throw refusal(reading, `"crop" lies outside its ${image.size.join(' × ')} voxels`);
  const size = boxSize(box);
  const values = allocateVoxels(reading, size, shape.smooth ? 'float32' : typeOf(image.values));
  const [i] = box.low;
  for (let k = box.low[2]; k < box.high[2]; k++) {
    for (let j = box.low[1]; j < box.high[1]; j++) {
      const start = cellIndex(whole, i, j, k);
      values.set(image.values.subarray(start, start + size[0]), cellIndex(box, i, j, k));
    }
  }
  return { ...image, size, values, origin: pointOfVoxel(image, box.low) };
}

function blur(reading: Reading, { size, steps, values }: ImportedImage, width: number): void {
  const deviations = steps.map((step) => width / length(step));
  const widest = Math.max(...deviations);
  if (widest > WIDEST_SMOOTHING) {
    const found = `"smooth" is a length, and ${width} m is ${rounded(widest, 3)} voxels`;
    throw refusal(reading, `${found}. The limit is ${WIDEST_SMOOTHING}.`);
  }
  reading.progress(0, 'Smoothing');
  smooth(values, size, deviations);
}

/** Moves every voxel that is inside, but not joined to the chosen part, far to the outside. */
function keepConnected(reading: Reading, image: ImportedImage, voxel: Vector | 'largest'): void {
  const { size, values, threshold } = image;
  const side = image.inside === 'above' ? 1 : -1;
  reading.progress(0, 'Finding the connected parts of');
  const mask = new Uint8Array(values.length);
  for (let index = 0; index < mask.length; index++) {
    if (side * (values[index] - threshold) > 0) mask[index] = INSIDE;
  }
  const whole = boxOfSize(size);
  const seed = voxel === 'largest' ? seedOfLargest(mask, size) : cellIndex(whole, ...voxel);
  if (voxel !== 'largest' && !(containsCell(whole, voxel) && mask[seed] === INSIDE)) {
    throw refusal(reading, 'the voxel that "keep" names is not inside the shape');
  }
  if (seed < 0) return;
  flood(mask, size, seed, KEPT);
  const { min, max } = rangeOf(values);
  for (let index = 0; index < mask.length; index++) {
    if (mask[index] !== OUTSIDE && mask[index] !== KEPT) values[index] = side > 0 ? min : max;
  }
}

function warnOfOneSide(reading: Reading, { values, threshold }: ImportedImage): void {
  const isAbove = values[0] > threshold;
  for (let index = 0; index < values.length; index++) {
    if (values[index] > threshold !== isAbove) return;
  }
  const { min, max } = rangeOf(values);
  reading.warn(
    `the threshold ${threshold} does not divide its values, which run from ${rounded(min)} to ${rounded(max)}`,
  );
}

export function imageShape(
  opened: OpenedImage,
  shape: ImageShape,
  setting: Setting,
): ImportedImage {
  const { reading, volume } = opened;
  const { threshold, inside, crop, keep } = shape;
  checkSeriesChosen(reading, volume, shape);
  const grid = gridInMetres(reading, volume, shape);
  const original = { kind: 'image', ...grid, values: volume.values, threshold, inside } as const;
  const image = crop || shape.smooth || keep ? cropped(reading, original, shape) : original;
  if (shape.smooth) blur(reading, image, shape.smooth);
  if (keep) {
    const voxel =
      keep === 'largest' ? keep : vectorOf((axis) => keep[axis] - (crop?.min[axis] ?? 0));
    keepConnected(reading, image, voxel);
  }
  warnOfOneSide(reading, image);
  if (setting.dimension === 3) return image;
  const { place, turn } = sectionFrame(reading, outerBounds(image), shape.section);
  return { ...image, origin: place(image.origin), steps: image.steps.map(turn) };
}
