/** One thing wrong with what the user gave us. */
export interface Problem {
  readonly file: string;
  readonly line?: number;
  /** The case key, such as `geometry.solid[0].radius`. */
  readonly key?: string;
  readonly cause: string;
}

export function describeProblem({ file, line, key, cause }: Problem): string {
  const place = line === undefined ? file : `${file}:${line}`;
  return key ? `${place}  ${key}: ${cause}` : `${place}: ${cause}`;
}

/** Bad input. The command line prints the message alone and exits with status 2. */
export class InputError extends Error {
  readonly problems: readonly Problem[];

  constructor(...problems: Problem[]) {
    super(problems.map(describeProblem).join('\n'));
    this.name = 'InputError';
    this.problems = problems;
  }
}

/** A run that could not go on, for a cause that the message explains. The exit status is 1. */
export class RunError extends Error {
  override name = 'RunError';
}

/** A `RunError` that one rank may meet alone, so that the others cannot wind the run up with it. */
export class RankError extends RunError {}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** An error as plain data, which can cross to another thread or process. */
export type PackedError =
  | { readonly kind: 'input'; readonly problems: readonly Problem[] }
  | { readonly kind: 'run' | 'internal'; readonly message: string; readonly stack?: string };

export function packError(error: unknown): PackedError {
  if (error instanceof InputError) return { kind: 'input', problems: error.problems };
  if (error instanceof RunError) return { kind: 'run', message: error.message };
  const stack = error instanceof Error ? error.stack : undefined;
  return { kind: 'internal', message: messageOf(error), stack };
}

export function unpackError(packed: PackedError): Error {
  if (packed.kind === 'input') return new InputError(...packed.problems);
  if (packed.kind === 'run') return new RunError(packed.message);
  return Object.assign(new Error(packed.message), { stack: packed.stack });
}

const FILE_FAILURES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'part of the path is a file, not a folder',
  EEXIST: 'a file of that name is in the way',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would be larger than files may be here',
  EROFS: 'the disk is read-only',
};

/** Why a call to the file system failed, in plain words. */
export function fileFailure(error: unknown): string {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  return FILE_FAILURES[code] ?? messageOf(error);
}
