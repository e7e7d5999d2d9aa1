// Edits a case's text in place, so that comments and layout stay as their author left them.
import { type Document, isAlias, isCollection, isNode, parseDocument } from 'yaml';
import { expandIndentingTabs } from '../document.ts';
import type { KeyPath } from '../source.ts';
import { spliceEdit } from './splice-yaml.ts';

/** The way to a value: names in maps and positions in lists. */
export type Key = readonly (string | number)[];

const OPTIONS = { merge: true };

/** The text as plain data, or nothing if it is not YAML. */
export function plainData(text: string): unknown {
  try {
    const document = parseDocument(expandIndentingTabs(text), OPTIONS);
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

/** The value inside the maps and lists that `key` would lead through. */
function nested([part, ...rest]: Key, value: unknown): unknown {
  if (part === undefined) return value;
  return typeof part === 'number' ? [nested(rest, value)] : { [part]: nested(rest, value) };
}

/** Gives each alias on the way a copy of its own, so that the edit changes one place only. */
function expandAliases(document: Document, key: Key): void {
  key.forEach((_part, depth) => {
    const parentKey = key.slice(0, depth);
    const node = document.getIn(parentKey, true);
    if (isAlias(node)) document.setIn(parentKey, document.createNode(node.toJS(document)));
  });
}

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
  const document = parseDocument(text, OPTIONS);
  expandAliases(document, key);
  let depth = key.length;
  while (depth > 1 && !isCollection(document.getIn(key.slice(0, depth - 1), true))) depth--;
  if (value === undefined && !document.hasIn(key)) return original;
  const [place, content] = [key.slice(0, depth), nested(key.slice(depth), value)];
  const spliced = spliceEdit(text, document, place, content);
  // Writing the whole document again is always right, but changes its spacing.
  const whole = rewritten(document, place, content);
  const agrees = JSON.stringify(plainData(spliced ?? '')) === JSON.stringify(plainData(whole));
  return spliced !== undefined && agrees ? spliced : whole;
}

/** As `setValue`, but a map that loses its last key goes too. */
export function withEntry(text: string, key: Key, value: unknown): string {
  const edited = setValue(text, key, value);
  if (value !== undefined || key.length < 2 || typeof key.at(-1) === 'number') return edited;
  const parent = key.slice(0, -1);
  const isEmptied = JSON.stringify(valueAt(plainData(edited), parent)) === '{}';
  return isEmptied ? withEntry(edited, parent, undefined) : edited;
}
