// Runs before `npm start` and `npm test`: installs and builds whatever is missing or out of date.
// It is also npm's `prepare` step, with `--installed`, which `npx kerf` in a clone may run each time.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const SOURCE_FOLDERS = ['assets', 'main', 'renderer', 'solver'];
/** One from each step of the build. */
const BUILT_FILES = [
  'dist/solver/cli.js',
  'dist/renderer/index.html',
  'dist/third-party-licences.txt',
];

/** @param {string} path */
const changedAt = (path) => statSync(join(ROOT, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** @param {string[]} npmArguments */
function npm(...npmArguments) {
  const npmScript = process.env.npm_execpath;
  if (!npmScript) throw new Error('Run this through "npm start" or "npm test".');
  const { status } = spawnSync(process.execPath, [npmScript, ...npmArguments], {
    cwd: ROOT,
    stdio: ['ignore', process.stderr, process.stderr],
  });
  if (status !== 0) process.exit(status ?? 1);
}

function sourcesChangedAt() {
  const nested = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(folder, String(file))),
  );
  const settings = readdirSync(ROOT).filter((file) => /\.(ts|json)$/.test(file));
  return Math.max(...[...nested, ...settings].map(changedAt));
}

const builtAt = () => Math.min(...BUILT_FILES.map(changedAt));

const installedAt = changedAt('node_modules/.package-lock.json');
if (!process.argv.includes('--installed') && installedAt < changedAt('package-lock.json')) {
  // `npm ci` would first delete node_modules, and with it the Node that runs this script.
  const install = installedAt > 0 ? ['install', '--no-save'] : ['ci'];
  npm(...install, '--include=dev', '--no-audit', '--no-fund', '--loglevel=error');
}
if (builtAt() < sourcesChangedAt()) npm('run', 'build');
