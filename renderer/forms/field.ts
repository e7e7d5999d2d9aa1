import type { Key } from '../../solver/case/editing/edit-yaml.ts';
import type { Problem } from '../../solver/common/errors.ts';
import { AXIS_NAMES } from '../../solver/common/vector.ts';
import type { Choice } from '../controls/choices.tsx';

interface Described {
  readonly unit?: string;
  readonly help?: string;
  /** What holds while the field is empty. */
  readonly placeholder?: string;
  /** Words that are offered as one types. */
  readonly suggestions?: readonly string[];
  /** Whether it is an item of a list, which a button beside it removes. */
  readonly isRemovable?: boolean;
}

type Control =
  /** Words, on one line or several. */
  | { readonly kind: 'text' | 'paragraph' }
  /** A path, typed or chosen. */
  | { readonly kind: 'file' }
  /** A number or an expression, in a box or in an editor. */
  | { readonly kind: 'value' | 'formula' }
  /** Anything that YAML can write on one line. */
  | { readonly kind: 'yaml' }
  | { readonly kind: 'flag'; readonly byDefault: boolean }
  /** One value for each of `entries`, which name them. */
  | { readonly kind: 'vector'; readonly entries: readonly string[] }
  | { readonly kind: 'choice'; readonly choices: readonly Choice<unknown>[] }
  /** A list of any of `options`. With none chosen, the key has the value `whenEmpty`. */
  | { readonly kind: 'set'; readonly options: readonly string[]; readonly whenEmpty?: string }
  /** A parameter's name and value, with a slider if it is a plain number. */
  | { readonly kind: 'parameter' }
  | ({ readonly kind: 'variant' } & Variant)
  | ({ readonly kind: 'name' } & Naming);

/** A choice that other keys depend on. */
interface Variant {
  readonly chosen: string;
  /** What each choice is called. */
  readonly labels: Readonly<Record<string, string>>;
  /** The whole case's data with another choice. */
  readonly convert: (choice: string) => unknown;
}

/** A name that other keys may refer to. */
export interface Naming {
  readonly name: string;
  /** Why a name cannot be taken, if it cannot. */
  readonly refusal: (name: string) => string | undefined;
  /** The whole case's data with another name. */
  readonly rename: (name: string) => unknown;
}

/** Something that can be added to the case. */
export interface Addition {
  readonly label: string;
  readonly key: Key;
  readonly value: unknown;
}

/** One row of a form, and the key that it edits. */
export type Field = Control & Described & { readonly key: Key; readonly label: string };

export interface FieldGroup {
  readonly title?: string;
  readonly help?: string;
  /** Whether it starts folded, unless one of its fields has a value. */
  readonly isOptional?: boolean;
  readonly fields: readonly Field[];
  readonly additions?: readonly Addition[];
}

/** The data that a form shows, and how it changes them. */
export interface Binding {
  readonly data: unknown;
  readonly problems: readonly Problem[];
  readonly edit: (key: Key, value: unknown) => void;
}

export interface ControlProps<Kind = Field['kind']> extends Binding {
  readonly field: Field & { readonly kind: Kind };
}

/** A key, or as text, its names with dots between them. */
type Place = Key | string;

function fieldOf(key: Place, label: string, rest: Control & Described): Field {
  return { key: typeof key === 'string' ? key.split('.') : key, label, ...rest };
}

const simple =
  (kind: 'text' | 'paragraph' | 'value' | 'formula' | 'yaml' | 'file') =>
  (key: Place, label: string, described: Described = {}): Field =>
    fieldOf(key, label, { kind, ...described });

export const text = simple('text');
export const path = simple('file');
export const paragraph = simple('paragraph');
export const value = simple('value');
export const formula = simple('formula');
export const yaml = simple('yaml');

export const flag = (key: Place, label: string, byDefault = false): Field =>
  fieldOf(key, label, { kind: 'flag', byDefault });

export const set = (
  key: Place,
  label: string,
  rest: Described & { options: readonly string[]; whenEmpty?: string },
) => fieldOf(key, label, { kind: 'set', ...rest });

export const vector = (
  key: Place,
  label: string,
  rest: Described & { entries: readonly string[] },
) => fieldOf(key, label, { kind: 'vector', ...rest });

const optionLabel = (option: string | number | boolean): string =>
  typeof option === 'boolean' ? (option ? 'yes' : 'no') : String(option);

/** With a `placeholder`, the key may also be left out. */
export function choice(
  key: Place,
  label: string,
  rest: Described & { options: readonly (string | number | boolean)[] },
) {
  const { options, ...described } = rest;
  const unset = described.placeholder ? [{ value: undefined, label: described.placeholder }] : [];
  const given = options.map((option) => ({ value: option, label: optionLabel(option) }));
  return fieldOf(key, label, { kind: 'choice', choices: [...unset, ...given], ...described });
}

export const variant = (key: Place, label: string, rest: Described & Variant): Field =>
  fieldOf(key, label, { kind: 'variant', ...rest });

export const nameField = (key: Place, naming: Naming): Field =>
  fieldOf(key, 'Name', { kind: 'name', ...naming });

export const parameter = (name: string): Field =>
  fieldOf(['parameters', name], name, { kind: 'parameter' });

/** Makes fields that have an entry for each axis of the case. */
export const perAxis =
  (dimension: number, unit?: string) =>
  (key: Place, label: string, described: Described = {}): Field =>
    vector(key, label, { entries: AXIS_NAMES.slice(0, dimension), unit, ...described });

export const note = (help: string): FieldGroup => ({ fields: [], help });

/** The groups with their keys moved inside `parent`. */
export function under(parent: Key, groups: readonly FieldGroup[]): FieldGroup[] {
  return groups.map((group) => ({
    ...group,
    fields: group.fields.map((field) => ({ ...field, key: [...parent, ...field.key] })),
    additions: group.additions?.map((added) => ({ ...added, key: [...parent, ...added.key] })),
  }));
}
