// The folders of the files that the user has picked, so that recent cases open at the next launch.
// The page cannot reach this list, and so cannot widen its own reach.
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { z } from 'zod';
import { pathSchema } from '../../solver/messages/case-text.ts';
import { writeCase } from '../host/files.ts';

const MOST_FOLDERS = 20;

export function pickedFolders(listPath: string): string[] {
  try {
    return z.array(pathSchema).parse(JSON.parse(readFileSync(listPath, 'utf8')));
  } catch {
    return [];
  }
}

/** Notes the folder of a case. If that fails, the case must only be picked again. */
export async function notePicked(listPath: string, path: string): Promise<void> {
  if (!/\.(ya?ml|json)$/i.test(path)) return;
  const folders = [...new Set([dirname(path), ...pickedFolders(listPath)])].slice(0, MOST_FOLDERS);
  await writeCase(listPath, JSON.stringify(folders)).catch(() => {});
}
