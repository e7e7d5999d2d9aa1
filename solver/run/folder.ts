import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { relocatedText } from '../case/relocate.ts';
import type { Case } from '../case/schema/case.ts';
import { fileFailure, InputError } from '../common/errors.ts';
import { makeFolder, RUN_FILES, writeWhole } from '../output/files.ts';

function entriesOf(folder: string): string[] {
  try {
    return existsSync(folder) ? readdirSync(folder) : [];
  } catch (error) {
    throw new InputError({ file: folder, cause: `results cannot go here: ${fileFailure(error)}` });
  }
}

/** Refuses a folder whose contents a run would harm. It changes nothing. */
export function checkFolder(folder: string, overwrite: boolean): void {
  const entries = entriesOf(folder);
  if (entries.length === 0) return;
  const isRun = entries.includes(RUN_FILES.setup) && entries.includes(RUN_FILES.monitors);
  if (isRun && overwrite) return;
  const cause = isRun
    ? 'this folder holds an earlier run. Choose another, or add --overwrite.'
    : 'this folder is not empty. Choose a new or an empty one.';
  throw new InputError({ file: folder, cause });
}

/** Makes a checked folder ready: without an earlier run's files, and with the case. */
export function prepareFolder(folder: string, { source }: Case): void {
  makeFolder(folder);
  for (const name of Object.values(RUN_FILES)) {
    if (name !== RUN_FILES.setup) rmSync(join(folder, name), { recursive: true, force: true });
  }
  writeWhole(join(folder, RUN_FILES.setup), relocatedText(source, folder));
}
