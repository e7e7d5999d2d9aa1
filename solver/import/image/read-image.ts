import type { ImageFileOptions } from '../../case/schema/imported-shapes.ts';
import { rangeOf } from '../../common/range.ts';
import { counted } from '../../common/text.ts';
import { length } from '../../common/vector.ts';
import { type Reading, refusal } from '../reading.ts';
import type { ImageFormat } from '../recognise.ts';
import { withTiffPages } from '../tiff.ts';
import { readDicom } from './dicom/read-dicom.ts';
import { readFolder } from './folder.ts';
import { readMetaImage } from './metaimage.ts';
import { readNifti } from './nifti.ts';
import { readNrrd } from './nrrd.ts';
import { readPictures } from './pictures.ts';
import { readRaw } from './raw.ts';
import { readTiffStack } from './tiff-stack.ts';
import { type Volume, voxelVolume } from './volume.ts';

export interface OpenedImage {
  readonly kind: 'image';
  readonly reading: Reading;
  readonly format: string;
  readonly volume: Volume;
}

/** In voxels. Further out, round-off would blur the image. */
const FURTHEST_ORIGIN = 1e10;

type Reader = (reading: Reading, options: ImageFileOptions) => Promise<Volume>;

const READERS: Record<Exclude<ImageFormat, 'folder'>, Reader> = {
  DICOM: (reading, options) => readDicom(reading, [reading], options),
  NIfTI: readNifti,
  NRRD: readNrrd,
  MetaImage: readMetaImage,
  TIFF: (reading) => withTiffPages(reading, (pages) => readTiffStack(reading, pages)),
  picture: (reading) => readPictures(reading, [reading]),
  raw: readRaw,
};

function checkPlacement(reading: Reading, { origin, steps }: Volume): void {
  const upright = steps.reduce((product, step) => product * length(step), 1);
  const isSolid = steps.length === 3 && Math.abs(voxelVolume(steps)) > 1e-3 * upright;
  const isNear = steps.every((step) => length(origin) < FURTHEST_ORIGIN * length(step));
  if (isSolid && isNear) return;
  throw refusal(reading, 'its header gives a spacing, orientation or position that is not valid');
}

/** Masks often leave the background as not-a-number. */
function fillBlanks(reading: Reading, { values }: Volume): void {
  if (!(values instanceof Float32Array || values instanceof Float64Array)) return;
  const { min } = rangeOf(values);
  if (!Number.isFinite(min)) throw refusal(reading, 'none of its voxels is a number');
  let blanks = 0;
  for (let index = 0; index < values.length; index++) {
    if (Number.isFinite(values[index])) continue;
    values[index] = min;
    blanks++;
  }
  if (blanks > 0)
    reading.warn(`${counted(blanks, 'voxel')} without a number took the lowest value`);
}

export async function readImage(
  reading: Reading,
  recognised: ImageFormat,
  options: ImageFileOptions,
): Promise<OpenedImage> {
  const { format, volume } =
    recognised === 'folder'
      ? await readFolder(reading, options)
      : { format: recognised, volume: await READERS[recognised](reading, options) };
  checkPlacement(reading, volume);
  fillBlanks(reading, volume);
  if (recognised === 'DICOM' && volume.size[2] === 1) {
    reading.warn('it is a single slice. To read a whole series, name its folder.');
  }
  return { kind: 'image', reading, format, volume };
}
