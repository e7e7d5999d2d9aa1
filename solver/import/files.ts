import {
  closeSync,
  existsSync,
  readdirSync,
  openSync,
  readFileSync,
  readSync,
  type Stats,
  statSync,
} from 'node:fs';
import { basename, dirname, join, parse, resolve } from 'node:path';
import { fileFailure } from '../common/errors.ts';
import { decodeText } from '../common/text.ts';
import { checkLimit } from './limits.ts';
import { type Reading, refusal } from './reading.ts';

export type NamedFile = Pick<Reading, 'path' | 'name'>;

let isAllowed = (_path: string): boolean => true;

/** Confines this process's imports, with the files that their headers and folders lead to. */
export function restrictReading(allows: (path: string) => boolean): void {
  isAllowed = allows;
}

function attempt<Result>(file: NamedFile, call: () => Result): Result {
  if (!isAllowed(file.path)) throw refusal(file, 'it lies outside the folders that may be read');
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

export const namesIn = (folder: NamedFile): string[] =>
  attempt(folder, () => readdirSync(folder.path));

/** A file that a header refers to. Its name may differ in letter case, as it may on Windows. */
export function fileBeside(file: NamedFile, name: string): NamedFile {
  const relative = name.replaceAll('\\', '/');
  const exact = resolve(dirname(file.path), relative);
  const isMatch = (other: string): boolean => other.toLowerCase() === basename(exact).toLowerCase();
  const folder = { path: dirname(file.path), name: dirname(file.name) };
  const path = existsSync(exact)
    ? exact
    : join(folder.path, namesIn(folder).find(isMatch) ?? relative);
  return { path, name: `${file.name}: ${basename(path)}` };
}

/** The file beside this one that has the same stem and one of these endings. */
export function sidecarOf(file: NamedFile, ...endings: string[]): NamedFile | undefined {
  const { name: stem } = parse(file.path.replace(/\.gz$/i, ''));
  return endings
    .map((ending) => fileBeside(file, stem + ending))
    .find(({ path }) => existsSync(path));
}

export function readText(file: NamedFile): string {
  checkLimit(file, statusOf(file).size, 'bytes of text');
  return decodeText(readBytes(file));
}
