import { rangeOf } from '../../common/range.ts';
import type { Histogram } from '../inspection.ts';
import type { Volume } from './volume.ts';

const BINS = 256;

/**
 * The split with the largest variance between the two classes (Otsu 1979), in bins. Where empty
 * bins make several splits equal, as in a segmented image, it is the middle one.
 */
function bestSplit(counts: readonly number[]): number {
  const total = counts.reduce((sum, count) => sum + count);
  const totalMoment = counts.reduce((sum, count, bin) => sum + count * bin, 0);
  let best = { variance: 0, first: 0, last: counts.length };
  let below = 0;
  let moment = 0;
  counts.forEach((count, bin) => {
    below += count;
    moment += count * bin;
    const separation = (totalMoment - moment) / (total - below) - moment / below;
    const variance = below * (total - below) * separation ** 2;
    if (variance > best.variance) best = { variance, first: bin + 1, last: bin + 1 };
    else if (variance === best.variance) best.last = bin + 1;
  });
  return (best.first + best.last) / 2;
}

export function histogramOf(
  { values }: Pick<Volume, 'values'>,
  range = rangeOf(values),
): Histogram {
  const { min, max } = range;
  const width = (max - min) / BINS || 1;
  const tally = new Float64Array(BINS);
  for (let index = 0; index < values.length; index++) {
    tally[Math.min(BINS - 1, ((values[index] - min) / width) | 0)]++;
  }
  const counts = Array.from(tally);
  return { min, max, counts, threshold: min + (bestSplit(counts) * (max - min)) / BINS };
}
