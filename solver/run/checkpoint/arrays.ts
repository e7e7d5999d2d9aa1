import { closeSync, fsyncSync, openSync, readSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { boxOfSize, forEachCell } from '../../common/box.ts';
import { RunError } from '../../common/errors.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { type Block, volumeSweeps } from '../../operators/layout.ts';
import type { LevelFields } from '../../operators/level-fields.ts';
import { writing } from '../../output/files.ts';
import { bytesOf, doublesOf } from '../../parallel/communicator.ts';
import { type Checkpoint, type Entry, rankFile } from './format.ts';

/** A model's arrays by level, with the levels that tell how they are laid out. */
export interface Arrays {
  readonly levels: readonly LevelFields[];
  readonly arrays: readonly (readonly ValueArray[])[];
}

/** A block's stretches of each component of each array, without the ghosts. */
function rowsOf(block: Block, arrays: readonly ValueArray[]): Float64Array[] {
  const rows: Float64Array[] = [];
  for (const { entries, components, stride } of arrays) {
    for (let component = 0; component < components; component++) {
      for (const { first, size, rowStride, planeStride } of volumeSweeps(block)) {
        forEachCell(boxOfSize([1, size[1], size[2]]), (_, j, k) => {
          const start = component * stride + block.base + first + j * rowStride + k * planeStride;
          rows.push(entries.subarray(start, start + size[0]));
        });
      }
    }
  }
  return rows;
}

const bytesIn = (rows: readonly Float64Array[]): number =>
  rows.reduce((sum, row) => sum + row.byteLength, 0);

function withFile<Result>(path: string, flags: string, use: (file: number) => Result): Result {
  const file = openSync(path, flags);
  try {
    return use(file);
  } finally {
    closeSync(file);
  }
}

/** Writes one rank's boxes, and gives each level's entries with the numbers of their boxes. */
export function writeArrays(folder: string, { levels, arrays }: Arrays): [number, Entry][][] {
  const { rank } = levels[0].space.communicator;
  const path = join(folder, rankFile(rank));
  let end = 0;
  const append = (file: number, rows: readonly Float64Array[]): Entry => {
    const packed = Buffer.concat(rows.map(bytesOf));
    writeFileSync(file, packed);
    end += packed.length;
    return { rank, offset: end - packed.length, bytes: packed.length, checksum: crc32(packed) };
  };
  const writeAll = (file: number): [number, Entry][][] => {
    const entries = levels.map(({ space }, level) =>
      Array.from(space.layout.blocks, ([box, block]): [number, Entry] => [
        box,
        append(file, rowsOf(block, arrays[level])),
      ]),
    );
    fsyncSync(file);
    return entries;
  };
  return writing(path, () => withFile(path, 'w', writeAll));
}

/** Gives nothing if the bytes are missing or not those that were written. */
export function readEntry(folder: string, entry: Entry): Uint8Array | undefined {
  const bytes = new Uint8Array(entry.bytes);
  const read = (file: number): number => readSync(file, bytes, 0, bytes.length, entry.offset);
  try {
    const count = withFile(join(folder, rankFile(entry.rank)), 'r', read);
    return count === entry.bytes && crc32(bytes) === entry.checksum ? bytes : undefined;
  } catch {
    return undefined;
  }
}

/** Overwrites one rank's boxes. */
export function readArrays({ folder, entries }: Checkpoint, { levels, arrays }: Arrays): void {
  levels.forEach(({ space }, level) => {
    for (const [box, block] of space.layout.blocks) {
      const rows = rowsOf(block, arrays[level]);
      const bytes = readEntry(folder, entries[level][box]);
      if (bytes?.length !== bytesIn(rows)) {
        throw new RunError(`${folder} does not fit this mesh. Another version of Kerf wrote it.`);
      }
      const packed = doublesOf(bytes);
      let next = 0;
      for (const row of rows) row.set(packed.subarray(next, (next += row.length)));
    }
  });
}
