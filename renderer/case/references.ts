// Renames and removes what a case has named, so that whatever refers to it follows.
import { type Key, valueAt, withValue } from '../../solver/case/editing/edit-yaml.ts';
import { startsWith } from '../../solver/case/editing/move-item.ts';
import { BOUNDARY_VARIABLES } from '../../solver/case/schema/values.ts';
import { SIDE_NAMES } from '../../solver/common/vector.ts';
import { FUNCTION_NAMES } from '../../solver/expression/names.ts';
import { isName } from '../../solver/expression/tokens.ts';
import type { Naming } from '../forms/field.ts';
import { namesUsedIn, withNameReplaced } from './expressions.ts';
import { fieldChoiceOf, fieldNamesOf, listAt, mappingAt, namesAt } from './plain-values.ts';
import { textAt, textOf, withItemsWhere, withValues } from './plain-values.ts';
import { shapeNames } from './shapes.ts';
import { ownFieldNames } from '../../solver/case/schema/fields.ts';

const RULES = ['refinement', 'where'];
const SCALARS = ['physics', 'scalars'];

/** The keys `name` of a list's items, where they have this value. */
const keysHolding = (data: unknown, list: Key, name: string, value: string): Key[] =>
  listAt(data, list).flatMap((item, index) =>
    textAt(item, [name]) === value ? [[...list, index, name]] : [],
  );

function withKeyRenamed(data: unknown, map: Key, from: string, to: string): unknown {
  const entries = Object.entries(mappingAt(data, map));
  if (!entries.some(([name]) => name === from)) return data;
  const renamed = entries.map(([name, value]) => [name === from ? to : name, value]);
  return withValue(data, map, Object.fromEntries(renamed));
}

/** The data with the rules on the walls of one name turned to those of others, or of none. */
function withWallsReplaced(data: unknown, from: string, to: readonly string[]): unknown {
  const changes = listAt(data, RULES).flatMap((rule, index) => {
    const walls = [valueAt(rule, ['walls'])].flat().map(textOf);
    const kept = walls.flatMap((name) => (name === from ? to : [name]));
    return walls.includes(from) ? [[[...RULES, index, 'walls'], kept] as const] : [];
  });
  return withItemsWhere(
    withValues(data, changes),
    RULES,
    (rule) => textAt(rule, ['walls']) !== '[]',
  );
}

/** The data without the condition, the monitors and the rules of a side or a shape. */
export function withoutBoundary(data: unknown, name: string): unknown {
  const bare = withWallsReplaced(withValue(data, ['boundaries', name], undefined), name, []);
  return withItemsWhere(bare, ['monitors'], (monitor) => textAt(monitor, ['on']) !== name);
}

/** The data without the monitors, rules and exact values of the fields that it no longer has. */
export function withoutLostFields(data: unknown, earlier: unknown): unknown {
  const known = [...fieldNamesOf(data), ...namesAt(data, ['parameters'])];
  const lost = fieldNamesOf(earlier).filter((name) => !known.includes(name));
  const isSound = (item: unknown): boolean => {
    const used = [...namesUsedIn(item), textAt(item, ['jump']), ...namesAt(item, [])];
    return !used.some((name) => lost.includes(name));
  };
  const pruned = [['monitors'], RULES].reduce(
    (rest, list) => withItemsWhere(rest, list, isSound),
    data,
  );
  const exact = lost.map((name) => [['exact', name]] as const);
  return withItemsWhere(withValues(pruned, exact), ['output', 'fields'], (name) =>
    fieldNamesOf(data).includes(textOf(name)),
  );
}

function withoutLostWalls(data: unknown, earlier: unknown): unknown {
  const known = shapeNames(data);
  const lost = shapeNames(earlier).filter((name) => !known.includes(name));
  return lost.reduce(withoutBoundary, data);
}

/** The maps in which a scalar's name is a key. */
const scalarHolders = (data: unknown): Key[] => [
  SCALARS,
  ['initial'],
  ['exact'],
  ...namesAt(data, ['boundaries']).map((name) => ['boundaries', name]),
];

/** The data without the entry at a key, and without what only made sense with it. */
export function withEntryRemoved(data: unknown, key: Key): unknown {
  const name = key.at(-1) ?? '';
  const holders = startsWith(key, SCALARS) ? scalarHolders(data) : [key.slice(0, -1)];
  const rest = withValues(
    data,
    holders.map((holder) => [[...holder, name]]),
  );
  return withoutLostWalls(withoutLostFields(rest, data), data);
}

function withShapeRenamed(data: unknown, key: Key, name: string): unknown {
  const old = textAt(data, [...key, 'name']);
  const named = withValue(data, [...key, 'name'], name || undefined);
  if (name === '') return withoutLostWalls(named, data);
  if (old === '' || key[0] !== 'geometry' || shapeNames(named).includes(old)) return named;
  const monitored = keysHolding(data, ['monitors'], 'on', old).map((on) => [on, name] as const);
  const followed = withWallsReplaced(withValues(named, monitored), old, [name]);
  // A shape that takes another's name shares that one's condition.
  return namesAt(data, ['boundaries']).includes(name)
    ? withValue(followed, ['boundaries', old], undefined)
    : withKeyRenamed(followed, ['boundaries'], old, name);
}

export const shapeNaming = (data: unknown, key: Key): Naming => ({
  name: textAt(data, [...key, 'name']),
  refusal: (name) =>
    [...SIDE_NAMES, 'default', 'all'].includes(name)
      ? `"${name}" already has a meaning`
      : undefined,
  rename: (name) => withShapeRenamed(data, key, name),
});

/** The names that a new parameter, table or scalar cannot have. */
export const takenNames = (data: unknown): string[] => [
  ...BOUNDARY_VARIABLES,
  ...FUNCTION_NAMES,
  'pi',
  ...ownFieldNames(fieldChoiceOf(data)),
  ...namesAt(data, ['parameters']),
  ...namesAt(data, ['tables']),
];

/** The naming of a parameter, a table or a scalar: an entry of a map that expressions may use. */
export function entryNaming(data: unknown, map: Key, old: string): Naming {
  const isScalar = startsWith(map, SCALARS);
  return {
    name: old,
    refusal(name) {
      if (!isName(name)) return 'a name starts with a letter and has only letters, digits and _';
      return takenNames(data).includes(name) ? `"${name}" already has a meaning` : undefined;
    },
    rename(name) {
      const jumps = isScalar ? keysHolding(data, RULES, 'jump', old) : [];
      const followed = withValues(
        withNameReplaced(data, old, name),
        jumps.map((jump) => [jump, name]),
      );
      const holders = isScalar ? scalarHolders(data) : [map];
      return holders.reduce((rest, holder) => withKeyRenamed(rest, holder, old, name), followed);
    },
  };
}
