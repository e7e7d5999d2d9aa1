// Each measured run is a process of its own, so that it has a peak memory and a start-up.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CASE_VERSION } from '../case/schema/case.ts';
import type { Summary } from '../run/summary.ts';
import type { Measures } from './mesh-once.ts';

/** The build puts every program in `dist/solver`. */
const PROGRAMS = join(fileURLToPath(import.meta.url), '..');

export const projectFile = (path: string): string => join(PROGRAMS, '..', '..', path);

export type Timed<Result> = Result & { readonly processSeconds: number };

export function inScratchFolder<Result>(work: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'kerf-bench-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function writeCase(folder: string, keys: object): string {
  const file = join(folder, 'case.yaml');
  writeFileSync(file, JSON.stringify({ kerf: CASE_VERSION, ...keys }));
  return file;
}

function runProgram(words: readonly string[]): Timed<object> {
  const start = performance.now();
  const output = execFileSync(process.execPath, words, { encoding: 'utf8', stdio: 'pipe' });
  return { ...(JSON.parse(output) as object), processSeconds: (performance.now() - start) / 1000 };
}

/** `kerf run` on a case file, or on a case's keys. */
export function kerfRun(given: string | object, threads = 1, ...flags: string[]): Timed<Summary> {
  return inScratchFolder((folder) => {
    const file = typeof given === 'string' ? given : writeCase(folder, given);
    const command = [projectFile('main/launch/kerf.js'), 'run', file, '--json', ...flags];
    const options = ['--out', join(folder, 'results'), '--threads', String(threads)];
    return runProgram([...command, ...options]) as Timed<Summary>;
  });
}

/** Meshes a case whose files lie in the folder. */
export const meshIn = (folder: string, keys: object): Timed<Measures> =>
  runProgram([join(PROGRAMS, 'mesh-once.js'), writeCase(folder, keys)]) as Timed<Measures>;
