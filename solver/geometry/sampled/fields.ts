import { type Dimension, vectorOf } from '../../common/vector.ts';
import type { ImportedImage, ImportedTerrain } from '../../import/imports.ts';
import type { SampledField } from '../shapes/sampled-field.ts';
import { Samples } from './samples.ts';

function imageField(image: ImportedImage): SampledField {
  const { size, origin, steps, threshold } = image;
  const samples = new Samples(size, image.values);
  const sign = image.inside === 'above' ? -1 : 1;
  return {
    origin,
    steps,
    sampledAxes: 3,
    extent: [[-0.5, -0.5, -0.5], vectorOf((axis) => size[axis] - 0.5)],
    value: (i, j, k) => sign * (samples.value(i, j, k) - threshold),
    range(low, high) {
      const [least, most] = samples.range(low, high);
      return sign > 0
        ? [least - threshold, most - threshold]
        : [threshold - most, threshold - least];
    },
  };
}

/** The third index is the height, which lies along the last axis of the case. */
function terrainField(
  { size, origin, spacing, heights }: ImportedTerrain,
  dimension: Dimension,
): SampledField {
  const samples = new Samples([...size, 1], heights);
  const isProfile = dimension === 2;
  return {
    origin: [origin[0], isProfile ? 0 : origin[1], 0],
    steps: [
      [spacing[0], 0, 0],
      isProfile ? [0, 0, 1] : [0, spacing[1], 0],
      isProfile ? [0, 1, 0] : [0, 0, 1],
    ],
    sampledAxes: 2,
    value: (i, j, height) => height - samples.value(i, j, 0),
    range(low, high) {
      const [least, most] = samples.range(low, high);
      return [low[2] - most, high[2] - least];
    },
  };
}

/** An image or a terrain as a function that is negative inside the shape. */
export function sampledField(
  imported: ImportedImage | ImportedTerrain,
  dimension: Dimension,
): SampledField {
  return imported.kind === 'image' ? imageField(imported) : terrainField(imported, dimension);
}
