// Edits a case's text in place, so that comments and layout stay as their author left them.
import { type Document, isAlias, isCollection, isNode, parseDocument } from 'yaml';
import { expandIndentingTabs } from '../document.ts';
import type { KeyPath } from '../source.ts';
import { spliceEdit } from './splice-yaml.ts';

/** The way to a value: names in maps and positions in lists. */
export type Key = readonly (string | number)[];

export const yamlOf = (text: string): Document => parseDocument(text, { merge: true });

/** The text as plain data, or nothing if it is not YAML. */
export function plainData(text: string): unknown {
  try {
    const document = yamlOf(expandIndentingTabs(text));
    return document.errors.length === 0 ? JSON.parse(JSON.stringify(document.toJS())) : undefined;
  } catch {
    return undefined;
  }
}

export function valueAt(data: unknown, key: KeyPath): unknown {
  return key.reduce<unknown>((parent, part) => {
    const holdsIt = typeof parent === 'object' && parent !== null && Object.hasOwn(parent, part);
    return holdsIt ? (Reflect.get(parent, part) ?? undefined) : undefined;
  }, data);
}

export const isMapping = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A copy of plain data with one value set, or removed if it is undefined. */
export function withValue(data: unknown, key: Key, value: unknown): unknown {
  const [part, ...rest] = key;
  if (part === undefined) return value;
  if (value === undefined && valueAt(data, key) === undefined) return data;
  const inner = withValue(valueAt(data, [part]), rest, value);
  if (typeof part === 'number') {
    const list: unknown[] = Array.isArray(data) ? data : [];
    return inner === undefined ? list.toSpliced(part, 1) : list.toSpliced(part, 1, inner);
  }
  const entries = Object.entries({ ...(isMapping(data) ? data : {}), [part]: inner });
  return Object.fromEntries(entries.filter(([, entry]) => entry !== undefined));
}

/** Gives each alias on the way a copy of its own, so that the edit changes one place only. */
function expandAliases(document: Document, key: Key): void {
  key.forEach((_part, depth) => {
    const parentKey = key.slice(0, depth);
    const node = document.getIn(parentKey, true);
    if (isAlias(node)) document.setIn(parentKey, document.createNode(node.toJS(document)));
  });
}

const hasEntries = (node: unknown): boolean => isCollection(node) && node.items.length > 0;

function rewritten(document: Document, key: Key, value: unknown): string {
  const old = document.getIn(key, true);
  if (value === undefined) document.deleteIn(key);
  else {
    const node = document.createNode(value);
    if (isNode(old) && !isAlias(old) && !isAlias(node)) node.anchor = old.anchor;
    document.setIn(key, node);
  }
  return document.toString({ lineWidth: 0 });
}

/** The text with one value set, or removed if it is undefined. Missing parents are made. */
export function setValue(original: string, key: Key, value: unknown): string {
  const text = expandIndentingTabs(original);
  const document = yamlOf(text);
  expandAliases(document, key);
  if (value === undefined && !document.hasIn(key)) return original;
  let depth = key.length;
  while (depth > 1 && !hasEntries(document.getIn(key.slice(0, depth - 1), true))) depth--;
  const [place, content] = [key.slice(0, depth), withValue(undefined, key.slice(depth), value)];
  const spliced = spliceEdit(text, document, place, content);
  // Writing the whole document again is always right, but changes its spacing.
  const whole = rewritten(document, place, content);
  const agrees = JSON.stringify(plainData(spliced ?? '')) === JSON.stringify(plainData(whole));
  return spliced !== undefined && agrees ? spliced : whole;
}

/** The maps whose entries stand for something by their names alone, such as a scalar. */
const NAMING_MAPS: readonly unknown[] = ['scalars', 'boundaries', 'tables'];

/** As `setValue`, but a map that loses its last key goes too. */
export function withEntry(text: string, key: Key, value: unknown): string {
  const edited = setValue(text, key, value);
  if (value !== undefined || key.length < 2 || typeof key.at(-1) === 'number') return edited;
  const parent = key.slice(0, -1);
  if (typeof parent.at(-1) === 'number' || NAMING_MAPS.includes(parent.at(-2))) return edited;
  const isEmptied = JSON.stringify(valueAt(plainData(edited), parent)) === '{}';
  return isEmptied ? withEntry(edited, parent, undefined) : edited;
}
