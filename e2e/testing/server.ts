import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { appPath } from '../../main/host/app-files.ts';

export const KERF = appPath('main/launch/kerf.js');

/** Starts `kerf serve` on a folder, as a user would. */
export async function startServer(folder, ...serveArguments) {
  const child = spawn(process.execPath, [KERF, 'serve', '--json', ...serveArguments], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), exited]);
  return {
    url: JSON.parse(line).url,
    pid: child.pid,
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
  };
}

function processTable() {
  const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' })
    .trim()
    .split('\n');
  return rows.map((row) => row.trim().split(/\s+/)).filter(([, , state]) => !state.startsWith('Z'));
}

/** The ids of the processes that a process has started. */
export const childrenOf = (pid) =>
  processTable()
    .filter(([, parent]) => Number(parent) === pid)
    .map(([child]) => Number(child));

export const isRunning = (pid) => processTable().some(([other]) => Number(other) === pid);
