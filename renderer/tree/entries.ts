import * as icons from 'lucide-react';
import { type Key, valueAt } from '../../solver/case/editing/edit-yaml.ts';
import { startsWith } from '../../solver/case/editing/move-item.ts';
import type { Problem } from '../../solver/common/errors.ts';
import { constantOf } from '../case/constants.ts';
import { listAt, textAt, textOf } from '../case/plain-values.ts';
import { siteOf } from '../case/templates.ts';
import { formatQuantity } from '../controls/format.ts';
import { paragraph, text } from '../forms/field.ts';
import { domainGroups } from '../forms/mesh-fields.ts';
import { initialGroups } from '../forms/physics-fields.ts';
import { numericsGroups, outputGroups, timeGroups } from '../forms/run-fields.ts';
import { concerns } from '../problems/problems-of.ts';
import { type Entry, fieldsIn, withDescendants } from './entry.ts';
import { boundariesEntry, entryAt, monitorsEntry, parametersEntry } from './section-entries.ts';
import { physicsEntry, refinementEntry } from './section-entries.ts';
import { geometryEntries } from './shape-entries.ts';

function readEntries(data: unknown): Entry[] {
  const site = siteOf(data);
  const cells = listAt(data, ['domain', 'cells'])
    .map((count) => Math.round(constantOf(data, count) ?? 0) || textOf(count))
    .join('×');
  const last = valueAt(data, ['time', 'end']);
  const seconds = constantOf(data, last);
  const end = seconds === undefined ? textOf(last) : formatQuantity(seconds, 's');
  return [
    entryAt({ key: [], label: textAt(data, ['title']) || 'Case', icon: icons.FileText }, [
      { fields: [text('title', 'Title'), paragraph('description', 'Description')] },
    ]),
    parametersEntry(data),
    ...geometryEntries(data, site),
    entryAt(
      { key: ['domain'], label: 'Domain', icon: icons.Grid3x3, detail: cells },
      domainGroups(data),
    ),
    refinementEntry(data, site),
    physicsEntry(data),
    entryAt({ key: ['initial'], label: 'Initial state', icon: icons.Flag }, initialGroups(data)),
    boundariesEntry(data),
    entryAt({ key: ['time'], label: 'Time', icon: icons.Timer, detail: end }, timeGroups(data)),
    { key: ['numerics'], label: 'Numerics', icon: icons.Sigma, groups: numericsGroups(data) },
    monitorsEntry(data, site),
    entryAt({ key: ['output'], label: 'Output', icon: icons.Film }, outputGroups(data)),
  ];
}

let last: { readonly data: unknown; readonly entries: readonly Entry[] } | undefined;

/** The tree of a case. It is read from plain data, so it is there while the case has faults. */
export function caseEntries(data: unknown): readonly Entry[] {
  if (!last || last.data !== data) last = { data, entries: readEntries(data) };
  return last.entries;
}

/** The innermost entry whose own key or a field's passes a test. The case itself holds all keys. */
const innermost = (entries: readonly Entry[], holds: (key: Key) => boolean): Entry | undefined =>
  withDescendants(entries).findLast(
    (entry) => holds(entry.key) || fieldsIn(entry).some(({ key }) => holds(key)),
  );

export const selectedEntry = (entries: readonly Entry[], selection: Key): Entry =>
  innermost(entries, (key) => startsWith(selection, key)) ?? entries[0];

export const entryOf = (entries: readonly Entry[], problem: Pick<Problem, 'key'>) =>
  innermost(entries, (key) => concerns(problem, key));
