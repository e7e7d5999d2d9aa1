// Changes of the open case that are each one step to undo.
import { type Key, valueAt, withValue } from '../../solver/case/editing/edit-yaml.ts';
import { keyAfterRemoval, startsWith } from '../../solver/case/editing/move-item.ts';
import { withInserted, withItemMoved } from '../../solver/case/editing/move-item.ts';
import type { Addition } from '../forms/field.ts';
import { changeCase, select, setText, useCase } from './case-store.ts';
import { listAt, textAt, unusedName, withValues } from './plain-values.ts';
import { withEntryRemoved } from './references.ts';
import { shapeKeysFrom, shapeNames } from './shapes.ts';

const current = (): unknown => useCase.getState().data;

/** The data with an addition. The first refinement rule brings a level for it to act on. */
export function withAddition(data: unknown, { key, value }: Addition): unknown {
  const levels = ['refinement', 'levels'];
  const needsLevel = key[0] === 'refinement' && !valueAt(data, levels);
  return withValue(needsLevel ? withValue(data, levels, 1) : data, key, value);
}

export const addToCase = (addition: Addition): void =>
  changeCase(withAddition(current(), addition));

export const removeFromCase = (key: Key): void => changeCase(withEntryRemoved(current(), key));

/** Whether an item can go just before the item at `to`, and would then be somewhere else. */
export function canMove(data: unknown, from: Key, to: Key): boolean {
  const list = from.slice(0, -1);
  const isLastOfBoolean = list.at(-1) === 'of' && listAt(data, list).length === 1;
  const stays = startsWith(keyAfterRemoval(to, from), from) && to.length === from.length;
  return to[0] === from[0] && !startsWith(to, from) && !stays && !isLastOfBoolean;
}

export function moveItem(from: Key, to: Key): void {
  const { source, data, isYaml } = useCase.getState();
  if (!isYaml || !canMove(data, from, to)) return;
  setText(withItemMoved(source.text, from, to));
  select(keyAfterRemoval(to, from));
}

/** Copies an item of a list to just after it, with new names throughout. */
export function duplicateItem(key: Key): void {
  const data = current();
  const copy = key.with(-1, Number(key.at(-1)) + 1);
  const doubled = withInserted(data, copy, valueAt(data, key));
  const monitors = listAt(data, ['monitors']).map((monitor) => textAt(monitor, ['name']));
  const taken = [...shapeNames(data), ...monitors];
  const renamings = shapeKeysFrom(doubled, copy).flatMap((part) => {
    const name = textAt(doubled, [...part, 'name']);
    if (name === '') return [];
    taken.push(unusedName(name.replace(/(?<=\D)\d+$/, ''), taken));
    return [[[...part, 'name'], taken.at(-1)] as const];
  });
  changeCase(withValues(doubled, renamings));
  select(copy);
}

/** Puts a shape inside a new boolean, to which others can then be added. */
export function wrapShape(key: Key, type: string): void {
  const data = current();
  const name = unusedName(type, shapeNames(data));
  changeCase(withValue(data, key, { type, name, of: [valueAt(data, key)] }));
}
