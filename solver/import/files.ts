import { closeSync, openSync, readFileSync, readSync, type Stats, statSync } from 'node:fs';
import { fileFailure } from '../common/errors.ts';
import { checkLimit } from './limits.ts';
import { type Reading, refusal } from './reading.ts';

type NamedFile = Pick<Reading, 'path' | 'name'>;

function attempt<Result>(file: NamedFile, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw refusal(file, `it cannot be read: ${fileFailure(error)}`);
  }
}

export function statusOf(file: NamedFile): Stats {
  const status = attempt(file, () => statSync(file.path));
  if (status.isFile() || status.isDirectory()) return status;
  throw refusal(file, 'it is neither a file nor a folder');
}

export function readBytes(file: NamedFile): Buffer {
  checkLimit(file, statusOf(file).size, 'bytes');
  return attempt(file, () => readFileSync(file.path));
}

/** Fills `target` from a place in the file, and returns the number of bytes that were there. */
export function readInto(file: NamedFile, target: Uint8Array, position: number): number {
  const MOST_AT_ONCE = 2 ** 30;
  return attempt(file, () => {
    const descriptor = openSync(file.path, 'r');
    try {
      let filled = 0;
      for (let count = 1; count > 0 && filled < target.length; filled += count) {
        const wanted = Math.min(MOST_AT_ONCE, target.length - filled);
        count = readSync(descriptor, target, filled, wanted, position + filled);
      }
      return filled;
    } finally {
      closeSync(descriptor);
    }
  });
}

/** Up to `length` bytes from a place in the file. */
export function readPart(file: NamedFile, length: number, position = 0): Buffer {
  const part = Buffer.alloc(length);
  return part.subarray(0, readInto(file, part, position));
}
