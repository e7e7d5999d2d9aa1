// The package's entry point. It runs on the caller's Node, from 20 up, and so holds none of the
// solver: each call is carried out by a process of its own.
import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { appPath } from '../host/app-files.ts';
import { bundledNode, runtimeIsRecent } from '../launch/runtime.js';
import type * as Kerf from './kerf.d.ts';
import type { Reply, Request, Tasks } from './task.ts';

export class KerfError extends Error implements Kerf.KerfError {
  override name = 'KerfError';
  readonly kind: Kerf.KerfError['kind'];

  constructor(kind: Kerf.KerfError['kind'], message: string) {
    super(message);
    this.kind = kind;
  }
}

function perform<Name extends keyof Tasks>(
  name: Name,
  input: Parameters<Tasks[Name]>[0],
  { signal, onProgress }: Pick<Kerf.RunOptions, 'signal' | 'onProgress'> = {},
): Promise<Awaited<ReturnType<Tasks[Name]>>> {
  const node = runtimeIsRecent() ? process.execPath : bundledNode();
  const child = spawn(node, [appPath('dist/solver/scripting-task.js')], {
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    serialization: 'advanced',
    windowsHide: true,
  });
  // If the child has gone, its end tells why.
  const send = (request: Request): void => void child.send(request, () => {});
  const stop = (): void => send('stop');
  return new Promise((fulfil, reject) => {
    let settle: (() => void) | undefined;
    child.on('message', (reply: Reply<Awaited<ReturnType<Tasks[Name]>>>) => {
      if (reply.kind === 'progress') onProgress?.(reply.progress);
      else if (reply.kind === 'result') settle = () => fulfil(reply.result);
      else settle = () => reject(new KerfError(reply.kind, reply.message));
    });
    child.on('error', reject).on('close', (status, killer) => {
      signal?.removeEventListener('abort', stop);
      const cause = killer ?? `exit status ${status}`;
      if (settle) settle();
      else reject(new KerfError('run', `The solver ended unexpectedly (${cause}).`));
    });
    try {
      send({ name, input });
    } catch (error) {
      child.kill();
      throw new KerfError('input', String(error));
    }
    if (signal?.aborted) stop();
    else signal?.addEventListener('abort', stop);
  });
}

export const loadCase: typeof Kerf.loadCase = async (file, set = {}) =>
  perform('loadCase', { file: resolve(file), set });

export const mesh: typeof Kerf.mesh = async (setup) => perform('mesh', setup);

export const run: typeof Kerf.run = async (setup, { signal, onProgress, ...options }) =>
  perform('run', { setup, ...options }, { signal, onProgress });

export const frameTimes: typeof Kerf.frameTimes = async (folder) => perform('frameTimes', folder);

export const readFrame: typeof Kerf.readFrame = async (folder, index = -1) =>
  perform('readFrame', { folder, index });
