import type { Key } from '../../solver/case/editing/edit-yaml.ts';
import type { Choice } from '../controls/choices.tsx';

interface Described {
  readonly unit?: string;
  readonly help?: string;
  /** What holds while the field is empty. */
  readonly placeholder?: string;
}

type Control =
  /** Words, on one line or several. */
  | { readonly kind: 'text' | 'paragraph' }
  /** A number or an expression, in a box or in an editor. */
  | { readonly kind: 'value' | 'formula' }
  /** Anything that YAML can write on one line. */
  | { readonly kind: 'yaml' }
  | { readonly kind: 'flag'; readonly byDefault: boolean }
  /** One value for each of `entries`, which name them. */
  | { readonly kind: 'vector'; readonly entries: readonly string[] }
  | { readonly kind: 'choice'; readonly choices: readonly Choice<unknown>[] }
  /** The `type` of a map. Choosing another gives the map that type's keys. */
  | { readonly kind: 'type'; readonly templates: Readonly<Record<string, object>> };

/** One row of a form, and the key that it edits. */
export type Field = Control & Described & { readonly key: Key; readonly label: string };

export interface FieldGroup {
  readonly title?: string;
  readonly help?: string;
  /** Whether it starts folded, unless one of its fields has a value. */
  readonly isOptional?: boolean;
  readonly fields: readonly Field[];
}

/** `key` is a name, or several with dots between them. */
function fieldOf(key: string, label: string, rest: Control & Described): Field {
  return { key: key.split('.'), label, ...rest };
}

const simple =
  (kind: 'text' | 'paragraph' | 'value' | 'formula' | 'yaml') =>
  (key: string, label: string, described: Described = {}): Field =>
    fieldOf(key, label, { kind, ...described });

export const text = simple('text');
export const paragraph = simple('paragraph');
export const value = simple('value');
export const formula = simple('formula');
export const yaml = simple('yaml');

export const flag = (key: string, label: string, byDefault = false): Field =>
  fieldOf(key, label, { kind: 'flag', byDefault });

export const vector = (
  key: string,
  label: string,
  rest: Described & { entries: readonly string[] },
) => fieldOf(key, label, { kind: 'vector', ...rest });

/** With a `placeholder`, the key may also be left out. */
export function choice(
  key: string,
  label: string,
  rest: Described & { options: readonly string[] },
) {
  const { options, ...described } = rest;
  const unset = described.placeholder ? [{ value: undefined, label: described.placeholder }] : [];
  const choices = [...unset, ...options.map((option) => ({ value: option, label: option }))];
  return fieldOf(key, label, { kind: 'choice', choices, ...described });
}

export const typeOf = (templates: Readonly<Record<string, object>>): Field =>
  fieldOf('type', 'Type', { kind: 'type', templates });

/** The groups with their keys moved inside `parent`. */
export function under(parent: Key, groups: readonly FieldGroup[]): FieldGroup[] {
  return groups.map((group) => ({
    ...group,
    fields: group.fields.map((field) => ({ ...field, key: [...parent, ...field.key] })),
  }));
}
