import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

export const KERF = resolve('main/launch/kerf.js');

/** A new folder, which goes when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'kerf-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs the built command. */
export const kerf = (...words) =>
  spawnSync(process.execPath, [KERF, ...words], { encoding: 'utf8' });

/** Writes a case into a new folder, and names a place there for its results. */
export function caseFile(keys) {
  const folder = scratchFolder();
  const file = join(folder, 'input.yaml');
  writeFileSync(file, JSON.stringify({ kerf: 1, ...keys }, null, 1));
  return { folder, file, out: join(folder, 'out') };
}

export function runCommand(keys, ...words) {
  const paths = caseFile(keys);
  const result = kerf('run', paths.file, '--out', paths.out, '--json', ...words);
  return { ...paths, ...result, summary: result.stdout ? JSON.parse(result.stdout) : undefined };
}
