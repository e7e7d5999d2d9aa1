import { existsSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileFailure, InputError, RunError } from '../common/errors.ts';
import { EXPORTS_FOLDER, makeFolder, writing } from '../output/files.ts';
import type { ExportOptions } from './format.ts';
import { EXPORT_FORMATS } from './formats.ts';
import type { StoredRun } from './stored-run.ts';

export interface ExportRequest extends Omit<ExportOptions, 'warn'> {
  readonly format: string;
  readonly out?: string;
  readonly overwrite?: boolean;
}

export interface ExportResult {
  readonly path: string;
  readonly format: string;
  readonly frames: number;
  readonly fields: readonly string[];
  readonly warnings: readonly string[];
}

const kindsIn = (folder: string): Set<string> =>
  new Set(readdirSync(folder).map((name) => name.replaceAll(/\d+/g, '0')));

/** A folder is replaced only if all that it holds is named like what is to take its place. */
function checkReplaceable(path: string, draft: string): void {
  if (!existsSync(path) || !statSync(path).isDirectory()) return;
  if (statSync(draft).isDirectory() && kindsIn(path).isSubsetOf(kindsIn(draft))) return;
  const cause = 'this folder holds more than an earlier export. Choose another place.';
  throw new InputError({ file: path, cause });
}

/** Writes beside the path and then moves, so that a failure leaves what was there. */
async function writeInPlaceOf(path: string, write: (draft: string) => unknown): Promise<void> {
  makeFolder(dirname(path));
  const drafts = writing(path, () => mkdtempSync(join(dirname(path), '.export-')));
  const draft = join(drafts, 'draft');
  try {
    await write(draft);
    checkReplaceable(path, draft);
    rmSync(path, { recursive: true, force: true });
    renameSync(draft, path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new RunError(`${path} cannot be written: ${fileFailure(error)}`);
  } finally {
    rmSync(drafts, { recursive: true, force: true });
  }
}

export async function exportRun(run: StoredRun, request: ExportRequest): Promise<ExportResult> {
  const { format: name, out, overwrite } = request;
  if (!Object.hasOwn(EXPORT_FORMATS, name)) {
    const cause = `choose one of ${Object.keys(EXPORT_FORMATS).join(', ')}`;
    throw new InputError({ file: `--format ${name}`, cause });
  }
  const format = EXPORT_FORMATS[name];
  const stem = format.extension && !format.field ? 'frames' : name;
  const path = out ?? join(run.folder, EXPORTS_FOLDER, stem + format.extension);
  if (existsSync(path) && !overwrite) {
    const cause = `${basename(path)} is there already. Choose another place, or add --overwrite.`;
    throw new InputError({ file: path, cause });
  }
  const warnings: string[] = [];
  const options = { ...request, warn: (message: string) => void warnings.push(message) };
  await writeInPlaceOf(path, (draft) => format.write(run, draft, options));
  const fields = format.field ? [format.field] : run.fields.map((field) => field.name);
  return { path, format: name, frames: run.frames.length, fields, warnings };
}
