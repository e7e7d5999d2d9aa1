import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A path inside Kerf's own folder. This file and each bundle that holds it lie two folders down. */
const ROOT = '../../';

export const appPath = (path: string): string =>
  fileURLToPath(new URL(ROOT + path, import.meta.url));

/** Where the workbench keeps new cases and their runs, unless it is given a folder. */
export const homeWorkspace = (): string => join(homedir(), 'Kerf');
