import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createUnzip } from 'node:zlib';
import type { DataType } from '../../case/schema/imported-shapes.ts';
import { counted } from '../../common/text.ts';
import type { Vector } from '../../common/vector.ts';
import { bytesOf, type NumberArray, swapBytes, widthOf } from '../binary.ts';
import { type NamedFile, readBytes, readInto, readPart, statusOf } from '../files.ts';
import { type Reading, refusal, throughLibrary } from '../reading.ts';
import { Scanner } from '../text/scanner.ts';
import { allocateVoxels, checkVoxelLimits, voxelCount } from './volume.ts';

/** In place of `skip`, for voxels that fill the end of their file. */
export const AT_END = -1;
/** Deflate cannot shrink data by more than this. */
const BEST_COMPRESSION = 1040;
const MOST_SKIPPED_TEXT = 2 ** 20;

/** 64-bit integers are read into 64-bit floats. */
export type StoredType = DataType | 'int64';

const arrayTypeOf = (type: StoredType): DataType => (type === 'int64' ? 'float64' : type);

/** How a header says that its voxels are stored. */
export interface Storage {
  readonly size: Vector;
  readonly type: StoredType;
  readonly bigEndian: boolean;
  readonly encoding: 'raw' | 'deflate' | 'text';
  /** Each holds an equal share of the voxels. */
  readonly files: readonly NamedFile[];
  /** Where the data starts in each file. */
  readonly offset: number;
  /** The lines to pass over from there. */
  readonly lines?: number;
  /** The bytes to skip once the data is unpacked. */
  readonly skip?: number;
  /** Whether other data may follow. Otherwise a slice too many shows that the header is wrong. */
  readonly allowsSurplus?: boolean;
}

/** One file of a storage, with the places of its voxels worked out. */
interface Share {
  readonly file: NamedFile;
  readonly offset: number;
  readonly skip: number;
  /** The bytes that its voxels take. */
  readonly length: number;
}

function afterLines(file: NamedFile, offset: number, lines: number): number {
  const text = readPart(file, lines > 0 ? MOST_SKIPPED_TEXT : 0, offset);
  let end = 0;
  for (let line = 0; line < lines; line++) {
    end = text.indexOf('\n', end) + 1;
    if (end === 0) throw refusal(file, `it has fewer than the ${counted(lines, 'line')} to skip`);
  }
  return offset + end;
}

function locateShare(file: NamedFile, storage: Storage): Share {
  const { size, type, files, encoding, lines = 0 } = storage;
  const length = (voxelCount(size) * widthOf(arrayTypeOf(type))) / files.length;
  const offset = afterLines(file, storage.offset, lines);
  if (storage.skip !== AT_END) return { file, offset, skip: storage.skip ?? 0, length };
  const end = statusOf(file).size;
  // A gzip stream ends with its unpacked length.
  const held =
    encoding === 'deflate' && end >= 4 ? readPart(file, 4, end - 4).readUInt32LE() : end - offset;
  return { file, offset, skip: Math.max(0, held - length), length };
}

function checkLength({ file, length }: Share, storage: Storage, held: number): void {
  const { size, type, allowsSurplus } = storage;
  const sliceBytes = size[0] * size[1] * widthOf(arrayTypeOf(type));
  if (held >= length && (allowsSurplus || held < length + sliceBytes)) return;
  const fault = held < length ? 'it is cut off' : 'it is inconsistent';
  const promise = `${size.join(' × ')} voxels of ${type} take ${counted(length, 'byte')}`;
  const found = held < length ? Math.max(0, held).toLocaleString('en') : 'more';
  throw refusal(file, `${fault}: ${promise}, but it holds ${found}`);
}

/** Refuses a file that cannot hold its voxels, before any memory is spent on them. */
function checkFileSize(share: Share, storage: Storage): void {
  const held = statusOf(share.file).size - share.offset;
  if (storage.encoding === 'raw') return checkLength(share, storage, held - share.skip);
  if (held * BEST_COMPRESSION >= share.length) return;
  throw refusal(
    share.file,
    `it is cut off: it is too short to hold ${storage.size.join(' × ')} voxels`,
  );
}

/** Unpacks into `target`, and returns the number of bytes there were, up to twice its length. */
async function inflate(reading: Reading, share: Share, target: Uint8Array): Promise<number> {
  let position = -share.skip;
  const unzip = createUnzip({ chunkSize: 2 ** 20 });
  // A failure also ends the loop below, which reports it.
  pipeline(createReadStream(share.file.path, { start: share.offset }), unzip).catch(() => {});
  for await (const chunk of unzip as AsyncIterable<Buffer>) {
    const wanted = chunk.subarray(Math.max(0, -position), Math.max(0, target.length - position));
    if (wanted.length > 0) target.set(wanted, Math.max(0, position));
    position += chunk.length;
    reading.progress(Math.min(1, Math.max(0, position / target.length)));
    if (position > 2 * target.length) break;
  }
  return position;
}

function readAsText(reading: Reading, { file, offset }: Share, target: NumberArray): void {
  const scanner = new Scanner({ ...reading, ...file }, readBytes(file));
  scanner.position = offset;
  for (let index = 0; index < target.length; index++) target[index] = scanner.number();
  if (scanner.hasMore()) throw refusal(file, 'it holds more values than its header declares');
}

async function readShare(reading: Reading, share: Share, storage: Storage, target: NumberArray) {
  if (storage.encoding === 'text') return readAsText(reading, share, target);
  if (storage.encoding === 'raw') {
    readInto(share.file, bytesOf(target), share.offset + share.skip);
  } else {
    const unpack = (): Promise<number> => inflate(reading, share, bytesOf(target));
    checkLength(share, storage, await throughLibrary(share.file, 'compressed', unpack));
  }
  if (storage.bigEndian) swapBytes(target);
  if (storage.type !== 'int64') return;
  const integers = new BigInt64Array(target.buffer, target.byteOffset, target.length);
  integers.forEach((integer, index) => (target[index] = Number(integer)));
}

export async function readStoredVoxels(reading: Reading, storage: Storage): Promise<NumberArray> {
  const { size, files, offset, lines = 0, skip = 0 } = storage;
  const isCount = (value: number): boolean => Number.isSafeInteger(value) && value >= 0;
  if (![offset, lines, skip === AT_END ? 0 : skip].every(isCount)) {
    throw refusal(reading, 'its header gives no valid place for the start of the voxels');
  }
  if (size[2] % files.length !== 0) {
    throw refusal(
      reading,
      `it has ${counted(size[2], 'slice')}, but lists ${counted(files.length, 'file')}`,
    );
  }
  const type = arrayTypeOf(storage.type);
  checkVoxelLimits(reading, size, type);
  const shares = files.map((file) => locateShare(file, storage));
  for (const share of shares) checkFileSize(share, storage);
  const values = allocateVoxels(reading, size, type);
  const count = values.length / shares.length;
  for (const [index, share] of shares.entries()) {
    await readShare(reading, share, storage, values.subarray(index * count, (index + 1) * count));
  }
  return values;
}
