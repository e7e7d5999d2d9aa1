import { isMapping, type Key, valueAt, withValue } from '../../solver/case/editing/edit-yaml.ts';
import { inline } from '../../solver/case/editing/splice-yaml.ts';
import { derivedFieldNames, type FieldChoice } from '../../solver/case/schema/fields.ts';
import { MODEL_NAMES, type ModelName, ownFieldNames } from '../../solver/case/schema/fields.ts';

export function listAt(data: unknown, key: Key): unknown[] {
  const value = valueAt(data, key);
  return Array.isArray(value) ? value : [];
}

export function mappingAt(data: unknown, key: Key): Record<string, unknown> {
  const value = valueAt(data, key);
  return isMapping(value) ? value : {};
}

export const namesAt = (data: unknown, key: Key): string[] => Object.keys(mappingAt(data, key));

/** The data with each key set to its value, or removed if it has none. */
export const withValues = (
  data: unknown,
  changes: readonly (readonly [Key, unknown?])[],
): unknown => changes.reduce((changed, [key, value]) => withValue(changed, key, value), data);

/** The data with only those items of a list that pass a test. An emptied list goes. */
export function withItemsWhere(data: unknown, key: Key, test: (item: unknown) => boolean): unknown {
  const items = listAt(data, key);
  const kept = items.filter(test);
  if (kept.length === items.length) return data;
  return withValue(data, key, kept.length > 0 ? kept : undefined);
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

/** A case that names no model is taken for a gas's, as the schema takes it. */
export const modelOf = (data: unknown): ModelName =>
  MODEL_NAMES.find((name) => name === textAt(data, ['physics', 'model']).toLowerCase()) ??
  'compressible';

export const isFlow = (model: ModelName): boolean =>
  model === 'compressible' || model === 'incompressible';

export const fieldChoiceOf = (data: unknown): FieldChoice => ({
  model: modelOf(data),
  dimension: dimensionOf(data),
  scalars: namesAt(data, ['physics', 'scalars']),
});

/** The fields that monitors and refinement rules may name. */
export const fieldNamesOf = (data: unknown): string[] => [
  ...ownFieldNames(fieldChoiceOf(data)),
  ...derivedFieldNames(modelOf(data)),
];

/** A computed number without the round-off that would clutter the text. */
export const tidy = (value: number, digits = 12): number => Number(value.toPrecision(digits)) + 0;

/** `stem`, or `stem2` and so on if that is taken. */
export function unusedName(stem: string, taken: readonly string[]): string {
  let name = stem;
  for (let number = 2; taken.includes(name); number++) name = `${stem}${number}`;
  return name;
}
