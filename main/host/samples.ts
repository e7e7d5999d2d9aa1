import { constants, existsSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { makeFolder } from '../../solver/output/files.ts';
import type { Folders } from '../../solver/process/folders.ts';
import { appPath } from './app-files.ts';
import { attempt } from './files.ts';

/** Puts a data file of the examples where a case that is not saved yet finds it. */
export function copySample(folders: Folders, name: string): Promise<string> {
  const path = folders.check(join('samples', name));
  return attempt(path, "the example's file cannot be copied", async () => {
    if (existsSync(path)) return path;
    makeFolder(dirname(path));
    await copyFile(join(appPath('assets/examples/samples'), name), path, constants.COPYFILE_EXCL);
    return path;
  });
}
