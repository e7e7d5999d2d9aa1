import { existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileFailure, RunError } from '../common/errors.ts';

/** The names of what a run's folder holds. */
export const RUN_FILES = {
  setup: 'case.yaml',
  summary: 'summary.json',
  monitors: 'monitors.csv',
  frameList: 'frames.pvd',
  frames: 'frames',
  lines: 'lines',
  checkpoints: 'checkpoints',
} as const;

/** Where a run's exports go, unless they are given a place. */
export const EXPORTS_FOLDER = 'exports';

/** Runs something that writes to `path`, and turns its failure into a plain message. */
export function writing<Result>(path: string, write: () => Result): Result {
  try {
    return write();
  } catch (error) {
    throw new RunError(`${path} cannot be written: ${fileFailure(error)}`);
  }
}

/** Node's own recursion never ends under a folder that takes no new ones, such as /proc. */
function makeWithParents(path: string): void {
  if (!existsSync(dirname(path)) && dirname(path) !== path) makeWithParents(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw error;
  }
}

export function makeFolder(path: string): void {
  writing(path, () => makeWithParents(resolve(path)));
}

/** Replaces a file in one move, so that a reader never sees half of it. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  writing(path, () => {
    const draft = `${path}.part`;
    try {
      writeFileSync(draft, content);
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

export const frameNumber = (frame: number): string => String(frame).padStart(5, '0');
