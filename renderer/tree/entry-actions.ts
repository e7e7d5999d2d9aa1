import type { Key } from '../../solver/case/editing/edit-yaml.ts';
import { canMove, duplicateItem, moveItem } from '../case/case-actions.ts';
import { removeFromCase, wrapShape } from '../case/case-actions.ts';
import { select } from '../case/case-store.ts';
import { listAt } from '../case/plain-values.ts';
import { BOOLEAN_TYPES } from '../case/shapes.ts';
import type { Action } from '../controls/buttons.tsx';
import { revealField } from '../shell/layout-store.ts';
import { caseEntries } from './entries.ts';
import { type Entry, fieldsIn, isItem, withDescendants } from './entry.ts';

/** The place after the last item of a list. */
export const endOf = (data: unknown, list: Key): Key => [...list, listAt(data, list).length];

function rename(entry: Entry): Action[] {
  const field = fieldsIn(entry).find(({ label }) => label === 'Name');
  if (!field) return [];
  const act = (): void => {
    select(entry.key);
    revealField(field.key);
  };
  return [{ label: 'Rename', shortcut: 'F2', act }];
}

function reorder(data: unknown, { key }: Entry): Action[] {
  const index = Number(key.at(-1));
  const move = (label: string, shortcut: string, before: number): Action[] =>
    before < 0 || before > listAt(data, key.slice(0, -1)).length
      ? []
      : [{ label, shortcut, act: () => moveItem(key, key.with(-1, before)) }];
  return [
    { label: 'Duplicate', act: () => duplicateItem(key) },
    ...move('Move up', 'Alt+ArrowUp', index - 1),
    ...move('Move down', 'Alt+ArrowDown', index + 2),
  ];
}

function regroup(data: unknown, entry: Entry): Action[] {
  const { key } = entry;
  const moves = withDescendants(caseEntries(data)).flatMap(({ label, shapeList, children }) => {
    const to = shapeList && endOf(data, shapeList);
    if (!to || children?.includes(entry) || !canMove(data, key, to)) return [];
    return [{ label: `Move to ${label}`, act: () => moveItem(key, to) }];
  });
  const wraps = BOOLEAN_TYPES.map((type) => ({
    label: `Put in a new ${type}`,
    act: () => wrapShape(key, type),
  }));
  return [...moves, ...wraps].map((action, index) => ({ ...action, startsGroup: index === 0 }));
}

function remove(entry: Entry): Action {
  const { key } = entry;
  const act = (): void => {
    removeFromCase(key);
    select(key[0] === 'tables' ? ['parameters'] : key.slice(0, -1));
  };
  return { label: 'Remove', shortcut: 'Delete', startsGroup: isItem(entry), act };
}

/** What can be done to an entry of the tree, from its menu or with keys. */
export const entryActions = (data: unknown, entry: Entry): Action[] => [
  ...rename(entry),
  ...(isItem(entry) ? reorder(data, entry) : []),
  ...(isItem(entry) && entry.key[0] === 'geometry' ? regroup(data, entry) : []),
  ...(entry.isRemovable ? [remove(entry)] : []),
];
