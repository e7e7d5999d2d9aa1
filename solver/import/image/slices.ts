import type { DataType } from '../../case/schema/imported-shapes.ts';
import { type NumberArray, typeOf } from '../binary.ts';
import { type Reading, refusal } from '../reading.ts';
import { allocateVoxels, type Volume } from './volume.ts';

export interface Slice {
  /** Its file or page, for messages. */
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly values: NumberArray;
}

const LUMINANCE = [0.299, 0.587, 0.114];

/** The brightness of a picture, given its red, green and blue at each pixel. */
export function brightness(
  target: NumberArray,
  colourAt: (pixel: number, channel: number) => number,
): NumberArray {
  for (let pixel = 0; pixel < target.length; pixel++) {
    let sum = 0;
    for (let channel = 0; channel < 3; channel++)
      sum += LUMINANCE[channel] * colourAt(pixel, channel);
    target[pixel] = target instanceof Float32Array ? sum : Math.round(sum);
  }
  return target;
}

/** Piles slices into a volume. They must all be like the first. */
export async function stackSlices(
  reading: Reading,
  count: number,
  readSlice: (index: number) => Promise<Slice>,
): Promise<Pick<Volume, 'size' | 'values'>> {
  const kindOf = ({ width, height, values }: Slice): `${string} ${DataType}` =>
    `${width} × ${height} ${typeOf(values)}`;
  const first = await readSlice(0);
  const size = [first.width, first.height, count] as const;
  const values = allocateVoxels(reading, size, typeOf(first.values));
  for (let index = 0; index < count; index++) {
    const slice = index === 0 ? first : await readSlice(index);
    if (kindOf(slice) !== kindOf(first)) {
      const kinds = [first, slice].map((each) => `${each.name} is ${kindOf(each)}`);
      throw refusal(reading, `its slices differ: ${kinds.join(', but ')}`);
    }
    values.set(slice.values, index * first.values.length);
    reading.progress((index + 1) / count);
  }
  return { size, values };
}
