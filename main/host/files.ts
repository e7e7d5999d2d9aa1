import { randomUUID } from 'node:crypto';
import { appendFile, mkdir, readdir, readFile, realpath } from 'node:fs/promises';
import { rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fileFailure, InputError } from '../../solver/common/errors.ts';
import { decodeText } from '../../solver/common/text.ts';
import type { CaseText } from '../../solver/messages/case-text.ts';
import { makeFolder } from '../../solver/output/files.ts';
import type { Folders } from '../../solver/process/folders.ts';
import type { FolderEntry, FolderListing } from './protocol.ts';

const MOST_CASE_BYTES = 8 * 2 ** 20;

export async function attempt<Result>(file: string, what: string, work: () => Promise<Result>) {
  try {
    return await work();
  } catch (error) {
    throw new InputError({ file, cause: `${what}: ${fileFailure(error)}` });
  }
}

export function readCase(path: string): Promise<CaseText> {
  return attempt(path, 'the case cannot be read', async () => {
    if ((await stat(path)).size > MOST_CASE_BYTES) throw new Error('it is too large to be a case');
    return { text: decodeText(await readFile(path)), file: basename(path), folder: dirname(path) };
  });
}

/** Replaces the file in one step, so that a failure leaves the old one whole. */
export function writeCase(path: string, text: string): Promise<void> {
  return attempt(path, 'the case cannot be saved', async () => {
    const target = await realpath(path).catch(() => path);
    const mode = (await stat(target).catch(() => undefined))?.mode;
    const draft = join(dirname(target), `.${randomUUID()}.tmp`);
    makeFolder(dirname(target));
    try {
      await writeFile(draft, text, { mode, flush: true });
      await rename(draft, target);
    } finally {
      await rm(draft, { force: true });
    }
  });
}

async function describeEntry(path: string): Promise<FolderEntry[]> {
  const facts = await stat(path).catch(() => undefined);
  if (!facts?.isFile() && !facts?.isDirectory()) return [];
  return [{ name: basename(path), path, isFolder: facts.isDirectory(), bytes: facts.size }];
}

const foldersFirst = (a: FolderEntry, b: FolderEntry): number =>
  Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name, 'en', { numeric: true });

export function listFolder(path: string, folders: Folders): Promise<FolderListing> {
  return attempt(path, 'the folder cannot be read', async () => {
    if (path === folders.workspace) makeFolder(path);
    const paths = (await readdir(path))
      .filter((name) => !name.startsWith('.'))
      .map((name) => join(path, name))
      .filter((entry) => folders.holds(entry));
    const entries = (await Promise.all(paths.map(describeEntry))).flat().sort(foldersFirst);
    const parent = dirname(path);
    return { path, entries, parent: parent !== path && folders.holds(parent) ? parent : undefined };
  });
}

/** Makes `parent/name-1`, or the next number after those that exist. Nothing is ever reused. */
export function makeNumberedFolder(parent: string, name: string): Promise<string> {
  return attempt(parent, 'a folder cannot be made here', async () => {
    makeFolder(parent);
    const stem = `${name.replaceAll(/[^\p{L}\p{N}_-]+/gu, '-').slice(0, 80)}-`;
    const siblings = (await readdir(parent)).filter((entry) => entry.startsWith(stem));
    const numbers = siblings.map((entry) => Number(entry.slice(stem.length)));
    const folder = join(parent, stem + (Math.max(0, ...numbers.filter(Number.isSafeInteger)) + 1));
    await mkdir(folder);
    return folder;
  });
}

/** Writes the next part of an uploaded file. The first part never replaces a file. */
export function appendUpload(path: string, bytes: Uint8Array, isFirst: boolean): Promise<void> {
  return attempt(path, 'the file cannot be copied', async () => {
    makeFolder(dirname(path));
    await appendFile(path, bytes, { flag: isFirst ? 'wx' : 'a' });
  });
}
