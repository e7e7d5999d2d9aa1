import { basename } from 'node:path';
import { type NamedFile, readBytes } from '../files.ts';
import { checkLimit } from '../limits.ts';
import { type Reading, refusal, throughLibrary } from '../reading.ts';
import { decodeWithItk, type ItkFormat } from './itk.ts';
import { brightness, type Slice, stackSlices } from './slices.ts';
import { axisSteps, cornerAtOrigin, type Volume } from './volume.ts';

/** The format and, where its header is simple enough to ask, the pixels and the whole length. */
function examine(bytes: Buffer): { format: ItkFormat; pixels: number; isWhole: boolean } {
  if (bytes[0] === 0x89) {
    const pixels = bytes.readUInt32BE(16) * bytes.readUInt32BE(20);
    return { format: 'png', pixels, isWhole: bytes.includes('IEND') };
  }
  if (bytes[0] === 0xff) {
    const lastMarker = (code: number): number => bytes.lastIndexOf(Buffer.of(0xff, code));
    const [END_OF_IMAGE, START_OF_SCAN] = [0xd9, 0xda];
    return {
      format: 'jpeg',
      pixels: 0,
      isWhole: lastMarker(END_OF_IMAGE) > lastMarker(START_OF_SCAN),
    };
  }
  const pixels = Math.abs(bytes.readInt32LE(18) * bytes.readInt32LE(22));
  return { format: 'bmp', pixels, isWhole: bytes.length >= bytes.readUInt32LE(2) };
}

/** A PNG, JPEG or BMP file as grey values. */
function readPictureSlice(file: NamedFile): Promise<Slice> {
  return throughLibrary(file, 'picture', async () => {
    const bytes = readBytes(file);
    const { format, pixels, isWhole } = examine(bytes);
    if (!isWhole) throw refusal(file, 'it is cut off');
    checkLimit(file, pixels, 'voxels');
    const { size, imageType, data } = await decodeWithItk(format, bytes);
    const [width, height] = size;
    const { components } = imageType;
    const values = brightness(
      data.slice(0, width * height),
      (pixel, channel) => data[components * pixel + (components < 3 ? 0 : channel)],
    );
    return { name: basename(file.path), width, height, values };
  });
}

export async function readPictures(reading: Reading, files: readonly NamedFile[]): Promise<Volume> {
  const stack = await stackSlices(reading, files.length, (index) => readPictureSlice(files[index]));
  return { ...stack, unit: null, ...cornerAtOrigin(axisSteps([1])) };
}
