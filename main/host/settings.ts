// What the window keeps between launches. A served page has a new origin each time, so the
// browser's own storage would not do. Each setting is a file, so that windows never race.
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Folders } from '../../solver/process/folders.ts';
import { readCase, writeCase } from './files.ts';

const FOLDER = '.kerf';

export async function readSettings(folders: Folders): Promise<Record<string, string>> {
  const names = await readdir(join(folders.workspace, FOLDER)).catch(() => []);
  const read = async (name: string): Promise<[string, string]> => [
    name,
    (await readCase(folders.check(join(FOLDER, name)))).text,
  ];
  const settings = await Promise.allSettled(names.map(read));
  return Object.fromEntries(settings.flatMap((each) => ('value' in each ? [each.value] : [])));
}

/** Sets a setting, or without a value, removes it. */
export function writeSetting(folders: Folders, name: string, value?: string): Promise<void> {
  const path = folders.check(join(FOLDER, name));
  return value === undefined ? rm(path, { force: true }) : writeCase(path, value);
}
