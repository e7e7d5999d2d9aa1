import { lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../common/errors.ts';

function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

/** The path with its links followed, even if its last parts do not exist yet. */
function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    // Writing through a link that leads nowhere would create its target, wherever that is.
    if (isLink(path) || dirname(path) === path) return undefined;
    const parent = realPath(dirname(path));
    return parent && join(parent, basename(path));
  }
}

function isWithin(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** The folders that the window may reach. */
export class Folders {
  readonly roots: string[] = [];

  constructor(folders: readonly string[]) {
    for (const folder of folders) this.grant(folder);
  }

  /** Where cases that are not saved yet keep their imports and runs. */
  get workspace(): string {
    return this.roots[0];
  }

  grant(folder: string): void {
    const root = realPath(resolve(folder));
    if (root && !this.roots.includes(root)) this.roots.push(root);
  }

  holds(path: string): boolean {
    const real = realPath(resolve(this.workspace, path));
    return real !== undefined && this.roots.some((root) => isWithin(root, real));
  }

  /** Why a path that the folders do not hold is refused. */
  get refusal(): string {
    return `this is outside the folders that Kerf was given (${this.roots.join(', ')})`;
  }

  /** The absolute path, or an `InputError` if it is out of reach. */
  check(path: string): string {
    if (!this.holds(path)) throw new InputError({ file: path, cause: this.refusal });
    return resolve(this.workspace, path);
  }
}
