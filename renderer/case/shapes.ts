// The shapes of a case's plain data, and the names that they give its boundaries.
import { type Key, valueAt } from '../../solver/case/editing/edit-yaml.ts';
import { AXIS_NAMES, axisOfSide, SIDE_NAMES } from '../../solver/common/vector.ts';
import { literalOf } from './literals.ts';
import { dimensionOf, listAt, textAt } from './plain-values.ts';

export const ROLES = ['fluid', 'solid'] as const;
export const BOOLEAN_TYPES = ['union', 'intersection', 'difference'];

/** The key of a shape, and those of all the shapes inside it. */
export const shapeKeysFrom = (data: unknown, key: Key): Key[] => [
  key,
  ...shapeKeysIn(data, [...key, 'of']),
];

const shapeKeysIn = (data: unknown, list: Key): Key[] =>
  listAt(data, list).flatMap((_shape, index) => shapeKeysFrom(data, [...list, index]));

export const shapeKeys = (data: unknown): Key[] =>
  ROLES.flatMap((role) => shapeKeysIn(data, ['geometry', role]));

/** The names that the case gives to its shapes and their caps. */
export function shapeNames(data: unknown): string[] {
  const names = shapeKeys(data).flatMap((key) => [
    textAt(data, [...key, 'name']),
    ...listAt(data, [...key, 'caps']).map((cap) => textAt(cap, ['name'])),
  ]);
  return [...new Set(names)].filter(Boolean);
}

/** The sides of the domain that are neither periodic nor the axis. */
export function boundingSides(data: unknown): string[] {
  const periodic = listAt(data, ['domain', 'periodic']);
  const startsAtZero = literalOf(valueAt(data, ['domain', 'min', 1]))?.number === 0;
  const axis = startsAtZero && valueAt(data, ['domain', 'axisymmetric']) ? 'ymin' : undefined;
  return SIDE_NAMES.slice(0, 2 * dimensionOf(data)).filter(
    (name, side) => name !== axis && !periodic.includes(AXIS_NAMES[axisOfSide(side)]),
  );
}

/** Every name that can take a condition. */
export const boundaryPlaces = (data: unknown): string[] => [
  ...new Set([...boundingSides(data), ...shapeNames(data), 'default']),
];
