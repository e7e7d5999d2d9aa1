import type { NumberArray } from './binary.ts';

/** The kernel is cut off at this many standard deviations. */
const REACH = 3;
/** Lines are gathered in bundles, which keeps a strided axis in the cache. */
const BUNDLE = 256;

function gaussianKernel(deviation: number, count: number): Float64Array {
  const radius = Math.min(Math.ceil(REACH * deviation), count);
  const weights = Float64Array.from({ length: 2 * radius + 1 }, (_, index) =>
    Math.exp(-0.5 * ((index - radius) / deviation) ** 2),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

/** Convolves every line of `count` samples that are `stride` apart. The end samples extend. */
function convolve(values: NumberArray, count: number, stride: number, kernel: Float64Array): void {
  const radius = kernel.length >> 1;
  const padded = new Float64Array(Math.min(BUNDLE, stride) * (count + 2 * radius));
  const convolveBundle = (first: number, width: number): void => {
    for (let row = 0; row < count + 2 * radius; row++) {
      const source = first + stride * Math.min(count - 1, Math.max(0, row - radius));
      for (let line = 0; line < width; line++) padded[width * row + line] = values[source + line];
    }
    for (let row = 0; row < count; row++) {
      for (let line = 0; line < width; line++) {
        let sum = 0;
        for (let tap = 0; tap < kernel.length; tap++)
          sum += kernel[tap] * padded[width * (row + tap) + line];
        values[first + stride * row + line] = sum;
      }
    }
  };
  for (let block = 0; block < values.length; block += count * stride) {
    for (let line = 0; line < stride; line += BUNDLE) {
      convolveBundle(block + line, Math.min(BUNDLE, stride - line));
    }
  }
}

/** Blurs a grid in place with a Gaussian, whose deviation along each axis is given in samples. */
export function smooth(
  values: NumberArray,
  size: readonly number[],
  deviations: readonly number[],
): void {
  let stride = 1;
  size.forEach((count, axis) => {
    if (count > 1) convolve(values, count, stride, gaussianKernel(deviations[axis], count));
    stride *= count;
  });
}
