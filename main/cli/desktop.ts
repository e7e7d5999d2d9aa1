import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appPath } from '../host/app-files.ts';
import { electronBinary, electronInstaller } from '../launch/electron.js';

/** A window that fails sooner than this never opened, as when a system library is missing. */
const START_UP_MS = 10_000;

export function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env;
  if (process.platform === 'darwin' || process.platform === 'win32') return !SSH_CONNECTION;
  return Boolean(DISPLAY || WAYLAND_DISPLAY);
}

async function succeeds(command: string, commandArguments: string[]): Promise<boolean> {
  // An editor's terminal may have set this, which would make Electron behave as plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(command, commandArguments, { stdio: 'inherit', env });
  const [status]: unknown[] = await once(child, 'exit').catch(() => []);
  return status === 0;
}

/** Runs the desktop window until it closes. If there can be none, returns the reason. */
export async function openDesktop(casePath: string | undefined): Promise<string | undefined> {
  if (!hasDisplay()) return 'There is no display';
  const installer = electronInstaller();
  if (!installer) return 'The electron package is not installed';
  if (!electronBinary()) {
    console.error('Fetching Electron, which is needed only once…');
    await succeeds(process.execPath, [installer]);
  }
  const binary = electronBinary();
  if (!binary) return 'Electron could not be fetched';
  const start = performance.now();
  if (await succeeds(binary, [appPath(''), ...(casePath ? [casePath] : [])])) return undefined;
  if (performance.now() - start < START_UP_MS) return 'Electron could not start';
  process.exitCode = 1;
  return undefined;
}
