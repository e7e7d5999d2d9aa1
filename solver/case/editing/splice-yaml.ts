import { Document, isCollection, isMap, isNode, isPair, isScalar, isSeq } from 'yaml';
import type { YAMLMap, YAMLSeq } from 'yaml';

type Collection = YAMLMap | YAMLSeq;
type Span = readonly [start: number, end: number];

const splice = (text: string, [start, end]: Span, insert: string): string =>
  text.slice(0, start) + insert + text.slice(end);

const lineStart = (text: string, offset: number): number => text.lastIndexOf('\n', offset - 1) + 1;

function lineEnd(text: string, offset: number): number {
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
  const isPlain = typeof value === 'string' && /^[^\s"'[\]{},:#]+( [^\s"'[\]{},:#]+)*$/.test(value);
  const readsBack = isPlain && new Document(value).toString({ lineWidth: 0 }) === `${value}\n`;
  return readsBack ? value : JSON.stringify(value);
}

/** Where a node or a pair stands, without the comment and the line breaks after it. */
function spanOf(text: string, item: unknown): Span | undefined {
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

function append(text: string, parent: Collection, entry: string): string | undefined {
  const [whole, last] = [spanOf(text, parent), spanOf(text, parent.items.at(-1))];
  if (!whole) return undefined;
  if (!last) return splice(text, whole, isMap(parent) ? `{ ${entry} }` : `[${entry}]`);
  if (parent.flow) return splice(text, [last[1], last[1]], `, ${entry}`);
  const indent = ' '.repeat(whole[0] - lineStart(text, whole[0]));
  const end = lineEnd(text, last[1]);
  return splice(text, [end, end], `\n${indent}${isSeq(parent) ? '- ' : ''}${entry}`);
}

function remove(text: string, parent: Collection, index: number): string | undefined {
  const [before, span, after] = [-1, 0, 1].map((step) => spanOf(text, parent.items[index + step]));
  if (!span) return undefined;
  if (!before && !after) return replace(text, parent, isMap(parent) ? {} : []);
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
  if (item) return replace(text, isPair(item) ? item.value : item, value);
  return append(text, parent, isSeq(parent) ? inline(value) : `${inline(name)}: ${inline(value)}`);
}
