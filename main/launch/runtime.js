// This folder is plain JavaScript, since it runs on any Node from 20 up and before any build.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';

const NEEDED_MAJOR = 24;
const LAUNCHER = 'KERF_LAUNCHER';
const CHECK_MS = 250;

export const runtimeIsRecent = () => Number.parseInt(process.versions.node) >= NEEDED_MAJOR;

/** The Node that is installed with Kerf as a dependency. */
export function bundledNode() {
  const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
  const binary = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  if (existsSync(binary)) return binary;
  throw new Error(`Kerf needs Node ${NEEDED_MAJOR}. Install that, or run "npm rebuild node".`);
}

/** The standard streams, and the socket through which MPICH's launcher speaks to a rank. */
function sharedDescriptors() {
  const socket = Number(process.env.PMI_FD) || 0;
  return Array.from({ length: Math.max(3, socket + 1) }, (_, descriptor) =>
    descriptor < 3 || descriptor === socket ? descriptor : /** @type {const} */ ('ignore'),
  );
}

/** A restarted process takes the death of its launcher, which cannot pass that on, as SIGTERM. */
export function followLauncher() {
  const launcher = Number(process.env[LAUNCHER]);
  delete process.env[LAUNCHER];
  if (!launcher) return;
  const watch = setInterval(() => {
    if (process.ppid === launcher) return;
    clearInterval(watch);
    process.kill(process.pid, 'SIGTERM');
  }, CHECK_MS).unref();
}

/** Runs this script again on the bundled Node, and ends as that process does. */
export function restartOnBundledNode() {
  const env = { ...process.env, [LAUNCHER]: String(process.pid) };
  const child = spawn(bundledNode(), process.argv.slice(1), { stdio: sharedDescriptors(), env });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    // Windows sends Ctrl+C to both processes, and there `kill` would end the child at once.
    process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  }
  child.on('exit', (code, signal) => {
    process.exit(signal ? 128 + constants.signals[signal] : code);
  });
}
