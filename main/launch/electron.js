// Importing the `electron` package from Node starts a download, so this only looks at its files.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The script that fetches Electron's binary, if the package is installed. */
export function electronInstaller() {
  try {
    return createRequire(import.meta.url).resolve('electron/install.js');
  } catch {
    return undefined;
  }
}

/** Electron's binary, if it has been fetched. */
export function electronBinary() {
  const installer = electronInstaller();
  const record = installer && join(dirname(installer), 'path.txt');
  if (!record || !existsSync(record)) return undefined;
  const binary = join(dirname(record), 'dist', readFileSync(record, 'utf8'));
  return existsSync(binary) ? binary : undefined;
}
