import { createHash, type Hash } from 'node:crypto';
import type { Case } from '../../case/schema/case.ts';
import { caseError } from '../../case/source.ts';
import { InputError } from '../../common/errors.ts';
import type { Table } from '../../expression/syntax.ts';
import type { Imports } from '../../import/imports.ts';
import { bytesOf } from '../../parallel/communicator.ts';

/** The sections of a case that a state belongs to. */
const FIXED = [
  'domain',
  'geometry',
  'physics',
  'initial',
  'boundaries',
  'refinement',
  'numerics',
] as const;

/** A hash of each of those sections, and of each imported shape and table by its key. */
export type Fingerprint = ReadonlyMap<string, string>;

/** Paths are left out, since a run's copy of the case has its own. */
function absorb(hash: Hash, data: unknown): Hash {
  if (ArrayBuffer.isView(data)) return hash.update(bytesOf(data));
  if (typeof data !== 'object' || data === null) return hash.update(`${String(data)};`);
  for (const [key, value] of Object.entries(data)) {
    if (key !== 'file' || typeof value !== 'string') absorb(hash.update(`${key}:`), value);
  }
  return hash.update(';');
}

function tablesIn(data: unknown): Table[] {
  if (typeof data !== 'object' || data === null) return [];
  return 'knots' in data ? [data as Table] : Object.values(data).flatMap(tablesIn);
}

export function fingerprintOf(setup: Case, imports: Imports): Fingerprint {
  const sections = FIXED.map((key) => [key, setup[key]] as const);
  const used = [...new Set(tablesIn(sections))];
  const tables = Object.entries(setup.tables)
    .map(
      ([name, { file }]) =>
        [`tables.${name}`, used.filter((table) => table.file === file)] as const,
    )
    .filter(([, ofFile]) => ofFile.length > 0);
  // A table is part of the sections that use it, and comes first so that it takes the blame.
  const parts = [...tables, ...sections, ...imports.shapes];
  return new Map(
    parts.map(([key, data]) => [key, absorb(createHash('sha256'), data).digest('hex')]),
  );
}

export const ONLY_CHANGES = 'A resumed run may change only time, output, monitors and exact.';

export function checkFingerprint({ source }: Case, now: Fingerprint, then: Fingerprint): void {
  const changed = [...now.keys()].find((key) => then.has(key) && now.get(key) !== then.get(key));
  if (changed === undefined) return;
  const section = FIXED.find((key) => key === changed);
  if (section) {
    throw caseError(source, [section], `this has changed since the checkpoint. ${ONLY_CHANGES}`);
  }
  const key = `${changed}.file`;
  const cause = 'what this file holds has changed since the checkpoint. Put the earlier one back.';
  throw new InputError({ file: source.file, line: source.lines.get(key), key, cause });
}
