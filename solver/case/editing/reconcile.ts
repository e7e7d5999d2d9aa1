// Brings a text to new data by small edits, so that a change of many keys keeps comments too.
import { isMap, isScalar } from 'yaml';
import { expandIndentingTabs } from '../document.ts';
import { isMapping, type Key, plainData, setValue, valueAt, yamlOf } from './edit-yaml.ts';
import { inline, spanOf, splice } from './splice-yaml.ts';

type Mapping = Record<string, unknown>;

const namesOf = (map: Mapping): string[] =>
  Object.keys(map).filter((name) => map[name] !== undefined);

/** Whether plain data are equal, in whatever order their keys stand. */
export function isSameData(first: unknown, second: unknown): boolean {
  if (Array.isArray(first) && Array.isArray(second)) {
    return (
      first.length === second.length && first.every((item, at) => isSameData(item, second[at]))
    );
  }
  if (!isMapping(first) || !isMapping(second)) return first === second;
  const names = namesOf(first);
  return (
    names.length === namesOf(second).length &&
    names.every((name) => Object.hasOwn(second, name) && isSameData(first[name], second[name]))
  );
}

function withKeyRenamed(text: string, parent: Key, from: string, to: string): string | undefined {
  const map = yamlOf(text).getIn(parent, true);
  const pair = isMap(map) && map.items.find(({ key }) => isScalar(key) && key.value === from);
  const span = pair && spanOf(text, pair.key);
  return span ? splice(text, span, inline(to)) : undefined;
}

/** A key that has gone and a new one at its place count as one key, renamed. */
function reconcileMap(original: string, key: Key, old: Mapping, wanted: Mapping): string {
  const [oldNames, newNames] = [namesOf(old), namesOf(wanted)];
  const gone = new Set(oldNames.filter((name) => !newNames.includes(name)));
  let text = original;
  newNames.forEach((name, place) => {
    const isRenamed = !oldNames.includes(name) && gone.has(oldNames[place]);
    const renamed = isRenamed && withKeyRenamed(text, key, oldNames[place], name);
    if (renamed) gone.delete(oldNames[place]);
    const before = renamed
      ? old[oldNames[place]]
      : Object.hasOwn(old, name)
        ? old[name]
        : undefined;
    text = reconcile(renamed || text, [...key, name], before, wanted[name]);
  });
  return [...gone].reduce((edited, name) => setValue(edited, [...key, name], undefined), text);
}

function reconcileList(original: string, key: Key, old: unknown[], wanted: unknown[]): string {
  const kept = [...old];
  let text = original;
  for (let place = 0; place < Math.max(kept.length, wanted.length); place++) {
    while (kept.length > wanted.length && !isSameData(kept[place], wanted[place])) {
      text = setValue(text, [...key, place], undefined);
      kept.splice(place, 1);
    }
    text = reconcile(text, [...key, place], kept[place], wanted[place]);
  }
  return text;
}

function reconcile(text: string, key: Key, old: unknown, wanted: unknown): string {
  if (isSameData(old, wanted)) return text;
  if (Array.isArray(old) && Array.isArray(wanted)) return reconcileList(text, key, old, wanted);
  if (isMapping(old) && isMapping(wanted)) return reconcileMap(text, key, old, wanted);
  return setValue(text, key, wanted);
}

/** The text of `data`, made from a text of earlier data. Both must be maps. */
export function withData(original: string, data: unknown): string {
  const text = reconcile(expandIndentingTabs(original), [], plainData(original), data);
  // An edit of an anchor reaches its aliases, and a merged key cannot be removed. Such a section is
  // written out in full.
  const result = plainData(text);
  return namesOf(Object(data))
    .filter((name) => !isSameData(valueAt(result, [name]), valueAt(data, [name])))
    .reduce((edited, name) => setValue(edited, [name], valueAt(data, [name])), text);
}
