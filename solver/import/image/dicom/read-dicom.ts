import type { ImageFileOptions } from '../../../case/schema/imported-shapes.ts';
import type { NamedFile } from '../../files.ts';
import type { Series } from '../../inspection.ts';
import { type Reading, refusal } from '../../reading.ts';
import { sizeOf, type Volume, voxelCount } from '../volume.ts';
import { type Frame, readFrames } from './frames.ts';
import { readPixels } from './pixels.ts';
import { arrange, findStacks, type Stack } from './series.ts';

export const describeSeries = (all: readonly Series[]): string =>
  all
    .map(({ series, modality, size }) => `${series} (${modality}, ${size.join(' × ')})`)
    .join(', ');

function choose(reading: Reading, stacks: readonly Stack[], wanted?: number): Stack {
  if (stacks.length === 0) throw refusal(reading, 'it is DICOM, but holds no image');
  if (wanted !== undefined) {
    const stack = stacks.find(({ series }) => series === wanted);
    if (stack) return stack;
    throw refusal(reading, `it has no series ${wanted}. It holds ${describeSeries(stacks)}.`);
  }
  const rankOf = ({ size, frames }: Stack): number =>
    frames[0].isGrey ? size[2] * voxelCount(size) : 0;
  const largest = stacks.reduce((best, stack) => (rankOf(stack) > rankOf(best) ? stack : best));
  if (stacks.length > 1) {
    const advice = `Series ${largest.series} is used; choose another with "series".`;
    reading.warn(`it holds several series: ${describeSeries(stacks)}. ${advice}`);
  }
  return largest;
}

export async function readDicom(
  reading: Reading,
  files: readonly NamedFile[],
  options: ImageFileOptions,
): Promise<Volume> {
  const found: Frame[][] = [];
  for (const file of files) {
    found.push(await readFrames(file));
    reading.progress(found.length / files.length, 'Sorting the slices of');
  }
  const stacks = findStacks(found.flat());
  const stack = choose(reading, stacks, options.series);
  sizeOf(reading, stack.size);
  const { frames, grid } = arrange(reading, stack);
  const [{ pixelSpacing, sliceSpacing }] = frames;
  const isStepKnown = frames.length === 1 || sliceSpacing || frames[1].position;
  if (!options.spacing && !(pixelSpacing && isStepKnown)) {
    reading.warn(`it states no ${pixelSpacing ? 'slice' : 'pixel'} spacing. Give "spacing".`);
  }
  const all = stacks.map(({ series, modality, size }) => ({ series, modality, size }));
  const values = await readPixels(reading, frames, grid);
  return { ...grid, values, unit: 'mm', series: { chosen: stack.series, all } };
}
