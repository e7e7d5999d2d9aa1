import { type Key, valueAt } from '../../solver/case/editing/edit-yaml.ts';
import { inline } from '../../solver/case/editing/splice-yaml.ts';

export function listAt(data: unknown, key: Key): unknown[] {
  const value = valueAt(data, key);
  return Array.isArray(value) ? value : [];
}

export function namesAt(data: unknown, key: Key): string[] {
  const value = valueAt(data, key);
  return typeof value === 'object' && value !== null ? Object.keys(value) : [];
}

/** A value as a form shows it. */
export function textOf(value: unknown): string {
  if (value === undefined) return '';
  return typeof value === 'string' ? value : inline(value);
}

export const textAt = (data: unknown, key: Key): string => textOf(valueAt(data, key));

/** What was typed as a number if it is one, or else as an expression. Nothing removes the key. */
export function typedValue(text: string): number | string | undefined {
  const trimmed = text.trim();
  if (trimmed === '') return undefined;
  const isNumber = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(trimmed);
  return isNumber && Number.isFinite(Number(trimmed)) ? Number(trimmed) : trimmed;
}

export const dimensionOf = (data: unknown): 2 | 3 =>
  listAt(data, ['domain', 'min']).length >= 3 ? 3 : 2;

/** Whether `key` is `parent` or lies inside it. */
export const isInside = (key: Key, parent: Key): boolean =>
  parent.every((part, depth) => key[depth] === part);

/** `stem`, or `stem2` and so on if that is taken. */
export function unusedName(stem: string, taken: readonly string[]): string {
  let name = stem;
  for (let number = 2; taken.includes(name); number++) name = `${stem}${number}`;
  return name;
}
