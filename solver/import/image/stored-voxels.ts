import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createUnzip } from 'node:zlib';
import type { DataType } from '../../case/schema/imported-shapes.ts';
import type { Vector } from '../../common/vector.ts';
import { bytesOf, type NumberArray, swapBytes, widthOf } from '../binary.ts';
import { type NamedFile, readBytes, readInto, statusOf } from '../files.ts';
import { counted, type Reading, refusal, throughLibrary } from '../reading.ts';
import { Scanner } from '../text/scanner.ts';
import { allocateVoxels, checkVoxelLimits, voxelCount } from './volume.ts';

/** In place of an offset, for voxels that fill the end of their file. */
export const AT_END = -1;
/** Deflate cannot shrink data by more than this. */
const BEST_COMPRESSION = 1040;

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
  /** The bytes to skip once the data is unpacked. */
  readonly skip?: number;
  /** Whether other data may follow. Otherwise a slice too many shows that the header is wrong. */
  readonly allowsSurplus?: boolean;
}

function checkLength(file: NamedFile, storage: Storage, held: number): void {
  const { size, type, files, allowsSurplus } = storage;
  const needed = (voxelCount(size) * widthOf(arrayTypeOf(type))) / files.length;
  const sliceBytes = size[0] * size[1] * widthOf(arrayTypeOf(type));
  if (held >= needed && (allowsSurplus || held < needed + sliceBytes)) return;
  const fault = held < needed ? 'it is cut off' : 'it is inconsistent';
  const promise = `${size.join(' × ')} voxels of ${type} take ${counted(needed, 'byte')}`;
  const found = held < needed ? Math.max(0, held).toLocaleString('en') : 'more';
  throw refusal(file, `${fault}: ${promise}, but it holds ${found}`);
}

/** Unpacks into `target`, and returns the number of bytes there were, up to twice its length. */
async function inflate(reading: Reading, storage: Storage, target: Uint8Array): Promise<number> {
  let position = -(storage.skip ?? 0);
  const source = createReadStream(reading.path, { start: storage.offset });
  const unzip = createUnzip({ chunkSize: 2 ** 20 });
  // A failure also ends the loop below, which reports it.
  pipeline(source, unzip).catch(() => {});
  for await (const chunk of unzip as AsyncIterable<Buffer>) {
    const wanted = chunk.subarray(Math.max(0, -position), Math.max(0, target.length - position));
    if (wanted.length > 0) target.set(wanted, Math.max(0, position));
    position += chunk.length;
    reading.progress(Math.min(1, Math.max(0, position / target.length)));
    if (position > 2 * target.length) break;
  }
  return position;
}

async function readShare(reading: Reading, storage: Storage, target: NumberArray): Promise<void> {
  const { encoding, offset, skip = 0 } = storage;
  if (encoding === 'text') {
    const scanner = new Scanner(reading, readBytes(reading));
    scanner.position = offset;
    for (let index = 0; index < target.length; index++) target[index] = scanner.number();
    if (scanner.hasMore()) throw refusal(reading, 'it holds more values than its header declares');
    return;
  }
  const bytes = bytesOf(target);
  if (encoding === 'raw') {
    readInto(
      reading,
      bytes,
      offset === AT_END ? statusOf(reading).size - bytes.length : offset + skip,
    );
  } else {
    const held = await throughLibrary(reading, 'compressed', () =>
      inflate(reading, storage, bytes),
    );
    checkLength(reading, storage, held);
  }
  if (storage.bigEndian) swapBytes(target);
  if (storage.type !== 'int64') return;
  const integers = new BigInt64Array(target.buffer, target.byteOffset, target.length);
  integers.forEach((integer, index) => (target[index] = Number(integer)));
}

export async function readStoredVoxels(reading: Reading, storage: Storage): Promise<NumberArray> {
  const { size, type, files, encoding, offset, skip = 0 } = storage;
  const isOffset = (bytes: number): boolean => Number.isSafeInteger(bytes) && bytes >= 0;
  if (!isOffset(skip) || !(isOffset(offset) || (offset === AT_END && encoding === 'raw'))) {
    throw refusal(reading, 'its header gives no valid place for the start of the voxels');
  }
  if (size[2] % files.length !== 0) {
    throw refusal(
      reading,
      `it has ${counted(size[2], 'slice')}, but lists ${counted(files.length, 'file')}`,
    );
  }
  checkVoxelLimits(reading, size, arrayTypeOf(type));
  for (const file of files) {
    const held = statusOf(file).size - Math.max(0, offset);
    if (encoding === 'raw') {
      checkLength(
        file,
        offset === AT_END ? { ...storage, allowsSurplus: true } : storage,
        held - skip,
      );
    } else if (held * BEST_COMPRESSION * files.length < voxelCount(size)) {
      throw refusal(file, `it is cut off: it is too short to hold ${size.join(' × ')} voxels`);
    }
  }
  const values = allocateVoxels(reading, size, arrayTypeOf(type));
  const share = values.length / files.length;
  for (const [index, file] of files.entries()) {
    await readShare(
      { ...reading, ...file },
      storage,
      values.subarray(index * share, (index + 1) * share),
    );
  }
  return values;
}
