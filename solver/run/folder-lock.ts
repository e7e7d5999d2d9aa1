import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, realpathSync } from 'node:fs';
import { createServer } from 'node:net';
import { basename, dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../common/errors.ts';

/** Where the system has names that it frees when their process ends, however that happens. */
const PREFIXES: Partial<Record<NodeJS.Platform, string>> = { linux: '\0', win32: '\\\\.\\pipe\\' };
/** A run that has just been killed takes a moment to go. */
const PATIENCE = { tries: 10, milliseconds: 100 };

const realPath = (path: string): string =>
  existsSync(path) || path === dirname(path)
    ? realpathSync(path)
    : join(realPath(dirname(path)), basename(path));

/** Keeps other runs on this machine out of a folder, until the function that it gives is called. */
export async function lockFolder(folder: string): Promise<() => void> {
  const prefix = PREFIXES[process.platform];
  if (!prefix) return () => {};
  const name = createHash('sha256')
    .update(realPath(resolve(folder)))
    .digest('hex');
  for (let tries = 0; tries < PATIENCE.tries; tries++) {
    const server = createServer((socket) => socket.destroy()).unref();
    try {
      await once(server.listen(`${prefix}kerf-${name}`), 'listening');
      return () => void server.close();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') return () => {};
      await sleep(PATIENCE.milliseconds);
    }
  }
  throw new InputError({ file: folder, cause: 'another run is writing to this folder.' });
}
