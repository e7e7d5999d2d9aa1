import { Document, isCollection, isMap, isNode, isPair, isScalar, isSeq } from 'yaml';
import type { Pair, YAMLMap, YAMLSeq } from 'yaml';

type Collection = YAMLMap | YAMLSeq;
type Span = readonly [start: number, end: number];

const LINE_WIDTH = 100;

export const splice = (text: string, [start, end]: Span, insert: string): string =>
  text.slice(0, start) + insert + text.slice(end);

export const lineStart = (text: string, offset: number): number =>
  text.lastIndexOf('\n', offset - 1) + 1;

export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

/** A value on one line, as the examples write it: `{ type: probe, at: [0, 0] }`. */
export function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (typeof value === 'object' && value !== null) {
    const pairs = Object.entries(value).filter(([, entry]) => entry !== undefined);
    const texts = pairs.map(([name, entry]) => `${inline(name)}: ${inline(entry)}`);
    return texts.length > 0 ? `{ ${texts.join(', ')} }` : '{}';
  }
  if (typeof value === 'number' && value !== 0 && Math.abs(value) < 1e-3)
    return value.toExponential();
  const isPlain = typeof value === 'string' && /^[^\s"'[\]{},:#]+( [^\s"'[\]{},:#]+)*$/.test(value);
  const readsBack = isPlain && new Document(value).toString({ lineWidth: 0 }) === `${value}\n`;
  return readsBack ? value : JSON.stringify(value);
}

const entriesOf = (value: unknown): [string, unknown][] =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).filter(([, entry]) => entry !== undefined)
    : [];

const isKeys = (value: unknown): boolean => !Array.isArray(value) && entriesOf(value).length > 0;

const holdsKeys = (value: unknown): boolean =>
  entriesOf(value).some(([, entry]) => isKeys(entry) || holdsKeys(entry));

/** The lines of a map or a list in block style, or nothing if one line suits it. */
function blockLines(value: unknown, indent: string): string | undefined {
  const entries = entriesOf(value);
  const isSection = indent.length <= 2 && isKeys(value);
  const isLong = indent.length + inline(value).length > LINE_WIDTH;
  if (entries.length === 0 || !(isSection || isLong || holdsKeys(value))) return undefined;
  const line = ([name, entry]: [string, unknown]): string =>
    Array.isArray(value) ? blockItem(entry, indent) : blockPair(name, entry, indent);
  return entries.map((entry) => `\n${indent}${line(entry)}`).join('');
}

const afterColon = (value: unknown, indent: string): string =>
  blockLines(value, `${indent}  `) ?? ` ${inline(value)}`;

const blockPair = (name: unknown, value: unknown, indent: string): string =>
  `${inline(name)}:${afterColon(value, indent)}`;

const blockItem = (value: unknown, indent: string): string =>
  `- ${blockLines(value, `${indent}  `)?.trimStart() ?? inline(value)}`;

/** Where a node or a pair stands, without the comment and the line breaks after it. */
export function spanOf(text: string, item: unknown): Span | undefined {
  if (isPair(item)) {
    const [key, value] = [spanOf(text, item.key), spanOf(text, item.value)];
    return key && [key[0], (value ?? key)[1]];
  }
  if (!isNode(item) || !item.range) return undefined;
  const [start, end] = item.range;
  const last = isCollection(item) && !item.flow && spanOf(text, item.items.at(-1));
  return [start, last ? last[1] : start + text.slice(start, end).trimEnd().length];
}

function replace(text: string, node: unknown, value: unknown): string | undefined {
  const span = spanOf(text, node);
  if (!span) return undefined;
  const isEmpty = span[0] === span[1];
  const before = isEmpty && text[span[0] - 1] !== ' ' ? ' ' : '';
  const after = isEmpty && text[span[1]] === '#' ? ' ' : '';
  return splice(text, span, before + inline(value) + after);
}

export const indentAt = (text: string, offset: number): string =>
  ' '.repeat(offset - lineStart(text, offset));

/** Sets the value of a key of a block map. One that was written on one line stays so. */
function replaceInBlock(text: string, pair: Pair, value: unknown): string | undefined {
  const [key, whole] = [spanOf(text, pair.key), spanOf(text, pair)];
  const old = pair.value;
  const isEmpty = isCollection(old) ? old.items.length === 0 : isScalar(old) && old.value === null;
  const isBlock = isCollection(old) && !old.flow;
  if (!key || !whole) return undefined;
  const written = afterColon(value, indentAt(text, key[0]));
  if (!isBlock && !(isEmpty && written.includes('\n'))) return replace(text, old, value);
  const beforeComment = text[whole[1]] === '#' ? ' ' : '';
  return splice(text, [key[1], whole[1]], `:${written}${beforeComment}`);
}

function append(text: string, parent: Collection, name: unknown, value: unknown) {
  const [whole, last] = [spanOf(text, parent), spanOf(text, parent.items.at(-1))];
  if (!whole) return undefined;
  const entry = isSeq(parent) ? inline(value) : `${inline(name)}: ${inline(value)}`;
  if (!last) return splice(text, whole, isMap(parent) ? `{ ${entry} }` : `[${entry}]`);
  if (parent.flow) return splice(text, [last[1], last[1]], `, ${entry}`);
  const indent = indentAt(text, whole[0]);
  const end = lineEnd(text, last[1]);
  const lines = isSeq(parent) ? blockItem(value, indent) : blockPair(name, value, indent);
  return splice(text, [end, end], `\n${indent}${lines}`);
}

function emptied(text: string, parent: Collection): string | undefined {
  const span = spanOf(text, parent);
  if (!span) return undefined;
  const lead = text.slice(0, span[0]).trimEnd();
  const followsKey = !parent.flow && /^[^#]*:$/.test(lead.slice(lineStart(lead, lead.length)));
  const empty = isMap(parent) ? '{}' : '[]';
  return followsKey ? splice(text, [lead.length, span[1]], ` ${empty}`) : splice(text, span, empty);
}

function remove(text: string, parent: Collection, index: number): string | undefined {
  const [before, span, after] = [-1, 0, 1].map((step) => spanOf(text, parent.items[index + step]));
  if (!span) return undefined;
  if (!before && !after) return emptied(text, parent);
  if (parent.flow) {
    return splice(text, before ? [before[1], span[1]] : [span[0], (after ?? span)[0]], '');
  }
  return splice(text, [lineStart(text, span[0]), lineEnd(text, span[1]) + 1], '');
}

/**
 * Sets or removes one entry of an existing map or list by changing only its own characters.
 * Unusual layouts can defeat it, so the caller checks what it returns.
 */
export function spliceEdit(
  text: string,
  document: Document,
  key: readonly (string | number)[],
  value: unknown,
): string | undefined {
  const parent = document.getIn(key.slice(0, -1), true);
  if (!isMap(parent) && !isSeq(parent)) return undefined;
  const name = key.at(-1);
  const index = isSeq(parent)
    ? Number(name)
    : parent.items.findIndex((pair) => isScalar(pair.key) && pair.key.value === name);
  const item = parent.items[index];
  if (value === undefined) return remove(text, parent, index);
  if (!item) return append(text, parent, name, value);
  if (isPair(item)) {
    return parent.flow ? replace(text, item.value, value) : replaceInBlock(text, item, value);
  }
  const [whole, span] = [spanOf(text, parent), spanOf(text, item)];
  if (parent.flow || !whole || !span) return replace(text, item, value);
  return splice(text, span, blockItem(value, indentAt(text, whole[0])).slice('- '.length));
}
