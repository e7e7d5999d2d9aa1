import type { DataSet, Fragment } from 'dicom-parser';
import type { DataType } from '../../../case/schema/imported-shapes.ts';
import { decodeNumbers, type NumberArray } from '../../binary.ts';
import { type Reading, refusal, throughLibrary } from '../../reading.ts';
import { decodeWithItk } from '../itk.ts';
import { allocateVoxels, type VoxelGrid } from '../volume.ts';
import {
  dicomFile,
  element,
  encapsulated,
  type PixelFormat,
  pixelFormatElements,
} from './encode.ts';
import { type Frame, frameCountOf, parseDicomFile } from './frames.ts';
import { SYNTAXES, TAGS } from './tags.ts';

/** Starting the decoder takes longer than a slice does, so it gets this many pixels at a time. */
const BATCH_PIXELS = 2 ** 23;
const MULTI_FRAME_IMAGE = '1.2.840.10008.5.1.4.1.1.7.3';
/** How a JPEG, JPEG-LS or JPEG 2000 stream starts, in hexadecimal. */
const STREAM_START = /^(ffd8ff|ff4fff51|0000000c6a50)/;

/** The pixels of one frame as its file has them. */
interface StoredFrame {
  readonly frame: Frame;
  readonly syntax: string;
  readonly isCompressed: boolean;
  readonly bytes: Uint8Array;
}

function storedType({ file, format, isGrey }: Frame): DataType {
  const { bitsAllocated: bits, isSigned } = format;
  if (!isGrey) throw refusal(file, 'it is a colour picture, not a scan');
  if (bits === 8 || bits === 16 || bits === 32) return `${isSigned ? '' : 'u'}int${bits}`;
  throw refusal(file, `it has ${bits} bits in a pixel, and Kerf reads 8, 16 or 32`);
}

function compressedFrames(dataSet: DataSet, fragments: Fragment[]): Uint8Array[] {
  const pieces = fragments.map(({ position, length }) =>
    dataSet.byteArray.subarray(position, position + length),
  );
  if (pieces.length === frameCountOf(dataSet)) return pieces;
  const frames: Uint8Array[][] = [];
  for (const piece of pieces) {
    const isStart = STREAM_START.test(Buffer.from(piece.subarray(0, 6)).toString('hex'));
    if (isStart || frames.length === 0) frames.push([]);
    frames.at(-1)?.push(piece);
  }
  return frames.map((parts) => Buffer.concat(parts));
}

async function readStoredFrames({ file, format }: Frame): Promise<Omit<StoredFrame, 'frame'>[]> {
  const dataSet = await parseDicomFile(file);
  const { dataOffset, length, fragments } = dataSet.elements[TAGS.pixelData];
  const count = frameCountOf(dataSet);
  const frameBytes = (format.rows * format.columns * format.bitsAllocated) / 8;
  const frames = fragments
    ? compressedFrames(dataSet, fragments)
    : Array.from({ length: count }, (_, index) =>
        dataSet.byteArray.subarray(
          dataOffset + index * frameBytes,
          dataOffset + (index + 1) * frameBytes,
        ),
      );
  const fits = fragments
    ? frames.length === count &&
      dataSet.warnings.every((warning) => !warning.includes('sequence delimiter'))
    : length >= count * frameBytes && length < (count + 1) * frameBytes + 2;
  if (!fits || dataOffset + length > dataSet.byteArray.length) {
    throw refusal(
      file,
      'this DICOM file is cut off or inconsistent: its pixels do not match its header',
    );
  }
  const syntax = dataSet.string(TAGS.transferSyntax) ?? '';
  return frames.map((bytes) => ({ syntax, isCompressed: fragments !== undefined, bytes }));
}

/** Decodes frames of one kind. Compressed ones go to GDCM as a file that has nothing but pixels. */
async function decode(batch: readonly StoredFrame[]): Promise<NumberArray> {
  const [{ frame, syntax, isCompressed }] = batch;
  const streams = batch.map(({ bytes }) => bytes);
  if (!isCompressed) {
    return decodeNumbers(Buffer.concat(streams), storedType(frame), syntax === SYNTAXES.bigEndian);
  }
  const elements = [
    element(TAGS.frameCount, 'IS', batch.length),
    ...pixelFormatElements(frame.format),
    encapsulated(streams),
  ];
  return throughLibrary(frame.file, 'DICOM', async () => {
    const { data } = await decodeWithItk('gdcm', dicomFile(syntax, elements, MULTI_FRAME_IMAGE));
    if (data.length === batch.length * frame.format.rows * frame.format.columns) return data;
    throw new Error('its pixels do not match its header');
  });
}

/** Reads the frames file by file, in batches that can be decoded together. */
async function* batchesOf(frames: readonly Frame[]): AsyncGenerator<StoredFrame[]> {
  const kindOf = ({ syntax, frame }: StoredFrame): string => syntax + JSON.stringify(frame.format);
  let batch: StoredFrame[] = [];
  for (const ofFile of Map.groupBy(frames, ({ file }) => file).values()) {
    const stored = await readStoredFrames(ofFile[0]);
    for (const frame of ofFile) {
      const next = { ...stored[frame.index], frame };
      const isFull = batch.length * frame.format.rows * frame.format.columns >= BATCH_PIXELS;
      if (isFull || (batch.length > 0 && kindOf(batch[0]) !== kindOf(next))) {
        yield batch;
        batch = [];
      }
      batch.push(next);
    }
  }
  yield batch;
}

function rescaleInto(target: NumberArray, stored: NumberArray, frame: Frame): void {
  const { slope, intercept } = frame;
  const { bitsStored, isSigned }: PixelFormat = frame.format;
  // The bits above those stored may hold an overlay.
  const spare = 32 - bitsStored;
  for (let pixel = 0; pixel < target.length; pixel++) {
    const value = isSigned ? (stored[pixel] << spare) >> spare : (stored[pixel] << spare) >>> spare;
    target[pixel] = slope * value + intercept;
  }
}

/** The voxels of frames that are in order, rescaled: to Hounsfield units, for CT. */
export async function readPixels(reading: Reading, frames: readonly Frame[], { size }: VoxelGrid) {
  const type = storedType(frames[0]);
  const isPlain = (frame: Frame): boolean =>
    storedType(frame) === type && frame.slope === 1 && frame.intercept === 0;
  const values = allocateVoxels(
    reading,
    size,
    frames.filter(isPlain).length === frames.length ? type : 'float32',
  );
  const slices = new Map(frames.map((frame, slice) => [frame, slice]));
  const part = (all: NumberArray, index: number): NumberArray =>
    all.subarray(index * size[0] * size[1], (index + 1) * size[0] * size[1]);
  let done = 0;
  for await (const batch of batchesOf(frames)) {
    const stored = await decode(batch);
    batch.forEach(({ frame }, index) =>
      rescaleInto(part(values, slices.get(frame) ?? 0), part(stored, index), frame),
    );
    done += batch.length;
    reading.progress(done / frames.length);
  }
  return values;
}
