import { InputError, type Problem } from '../common/errors.ts';

export type KeyPath = readonly PropertyKey[];

/** Where a case came from, so that a fault found long after parsing can name its line. */
export interface CaseSource {
  /** The file's name as the user gave it. */
  readonly file: string;
  /** The folder that paths in the case are relative to. */
  readonly folder: string;
  /** The case's text, with any overrides applied. */
  readonly text: string;
  /** The line of each key, by `formatKey`. An overridden key has line 0. */
  readonly lines: ReadonlyMap<string, number>;
}

export function formatKey(path: KeyPath): string {
  const parts = path.map((part) => (typeof part === 'number' ? `[${part}]` : `.${String(part)}`));
  return parts.join('').replace(/^\./, '');
}

/** A problem at a key. A key that the file lacks takes the line of its nearest parent. */
export function problemAt(source: CaseSource, path: KeyPath, cause: string): Problem {
  let line: number | undefined;
  for (let depth = path.length; line === undefined && depth > 0; depth--) {
    line = source.lines.get(formatKey(path.slice(0, depth)));
  }
  const key = formatKey(path);
  if (line === 0) return { file: source.file, key: `${key} (from --set)`, cause };
  return { file: source.file, line: line ?? 1, key, cause };
}

export function caseError(source: CaseSource, path: KeyPath, cause: string): InputError {
  return new InputError(problemAt(source, path, cause));
}

/** A section that a case may leave out when it is only meshed, but that a run needs. */
export function required<Setup extends { source: CaseSource }, Key extends keyof Setup>(
  setup: Setup,
  key: Key,
): NonNullable<Setup[Key]> {
  const section = setup[key];
  if (section === undefined || section === null) {
    throw caseError(setup.source, [key], 'a run needs this section');
  }
  return section;
}
