import { isSeq } from 'yaml';
import { type Key, plainData, valueAt, withValue, yamlOf } from './edit-yaml.ts';
import { isSameData, withData } from './reconcile.ts';
import { indentAt, lineEnd, lineStart, spanOf, splice } from './splice-yaml.ts';

const listOf = (key: Key): Key => key.slice(0, -1);

export const startsWith = (key: Key, parent: Key): boolean =>
  parent.every((part, depth) => key[depth] === part);

/** What `key` becomes once the item at `removed` has left its list. */
export function keyAfterRemoval(key: Key, removed: Key): Key {
  const depth = removed.length - 1;
  const moves = startsWith(key, listOf(removed)) && Number(key[depth]) > Number(removed[depth]);
  return moves ? key.with(depth, Number(key[depth]) - 1) : key;
}

/** The data with an item put in at `key`, before the one that is there. */
export function withInserted(data: unknown, key: Key, item: unknown): unknown {
  const list = valueAt(data, listOf(key));
  const items: unknown[] = Array.isArray(list) ? list : [];
  return withValue(data, listOf(key), items.toSpliced(Number(key.at(-1)), 0, item));
}

/** The whole lines of an item of a block list, with the comments just above it. */
function linesOf(text: string, key: Key) {
  const list = yamlOf(text).getIn(listOf(key), true);
  if (!isSeq(list) || list.flow) return undefined;
  const [whole, span] = [spanOf(text, list), spanOf(text, list.items[Number(key.at(-1))])];
  if (!whole || !span) return undefined;
  let start = lineStart(text, span[0]);
  while (start > 1 && /^\s*#/.test(text.slice(lineStart(text, start - 1), start))) {
    start = lineStart(text, start - 1);
  }
  return { start, end: lineEnd(text, span[1]) + 1, indent: indentAt(text, whole[0]) };
}

function withLinesMoved(text: string, from: Key, to: Key): string | undefined {
  const source = linesOf(text, from);
  const next = linesOf(text, to);
  const neighbour = next ?? linesOf(text, to.with(-1, Number(to.at(-1)) - 1));
  if (!source || !neighbour) return undefined;
  const lines = text
    .slice(source.start, source.end)
    .replaceAll(new RegExp(`^${source.indent}(?=.)`, 'gm'), neighbour.indent);
  const place = next ? neighbour.start : neighbour.end;
  const shift = place <= source.start ? lines.length : 0;
  const inserted = splice(text, [place, place], lines);
  return splice(inserted, [source.start + shift, source.end + shift], '');
}

/** Moves an item, with its comments where the layout allows, to just before the item at `to`. */
export function withItemMoved(text: string, from: Key, to: Key): string {
  const data = plainData(text);
  const rest = withValue(data, from, undefined);
  const wanted = withInserted(rest, keyAfterRemoval(to, from), valueAt(data, from));
  const moved = withLinesMoved(text.endsWith('\n') ? text : `${text}\n`, from, to);
  return moved && isSameData(plainData(moved), wanted) ? moved : withData(text, wanted);
}
