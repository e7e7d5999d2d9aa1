import type { Problem } from '../../solver/common/errors.ts';
import { type Key, plainData, valueAt } from '../../solver/case/editing/edit-yaml.ts';
import { listAt, textAt, textOf, typedValue } from '../case/plain-values.ts';
import { choicesOf, Select } from '../controls/choices.tsx';
import { TextBox, useDraft } from '../controls/text-box.tsx';
import { FormulaEditor } from '../editor/formula-editor.tsx';
import { concerns } from '../problems/problems-of.ts';
import type { Field } from './field.ts';

/** The data that a form shows, and how it changes them. */
export interface Binding {
  readonly data: unknown;
  readonly problems: readonly Problem[];
  readonly edit: (key: Key, value: unknown) => void;
}

interface Props<Kind = Field['kind']> extends Binding {
  readonly field: Field & { readonly kind: Kind };
}

const words = (typed: string): string | undefined => typed.trim() || undefined;

const READERS = {
  text: words,
  value: typedValue,
  yaml: (typed: string): unknown => plainData(typed) ?? words(typed),
};

function LineControl({ field, data, problems, edit }: Props<keyof typeof READERS>) {
  const read = READERS[field.kind];
  return (
    <TextBox
      label={field.label}
      placeholder={field.placeholder}
      aria-invalid={problems.length > 0}
      text={textAt(data, field.key)}
      canonical={(typed) => textOf(read(typed))}
      onType={(typed) => edit(field.key, read(typed))}
    />
  );
}

function ParagraphControl({ field, data, edit }: Props) {
  const [shown, setDraft] = useDraft(textAt(data, field.key), (typed) => textOf(words(typed)));
  return (
    <textarea
      aria-label={field.label}
      value={shown}
      onChange={({ target }) => {
        setDraft(target.value);
        edit(field.key, words(target.value));
      }}
    />
  );
}

function FormulaControl({ field, data, problems, edit }: Props) {
  const read = (typed: string): number | string => typedValue(typed) ?? '';
  const [shown, setDraft] = useDraft(textAt(data, field.key), (typed) => textOf(read(typed)));
  const onType = (typed: string): void => {
    setDraft(typed);
    edit(field.key, read(typed));
  };
  return <FormulaEditor label={field.label} text={shown} problems={problems} onType={onType} />;
}

function VectorControl({ field, data, problems, edit }: Props<'vector'>) {
  const { key, entries } = field;
  const current = listAt(data, key);
  const setEntry = (index: number, entry: number | string | undefined): void => {
    const others = entries.map((_name, other) => (other === index ? entry : current[other]));
    if (others.every((other) => textOf(other) === '')) edit(key, undefined);
    else if (current.length === entries.length) edit([...key, index], entry ?? '');
    else
      edit(
        key,
        others.map((other) => other ?? 0),
      );
  };
  return entries.map((name, index) => (
    <TextBox
      key={name}
      label={`${field.label} ${name}`}
      placeholder={name}
      aria-invalid={problems.some((problem) => concerns(problem, [...key, index]))}
      text={textOf(current[index])}
      canonical={(typed) => textOf(typedValue(typed))}
      onType={(typed) => setEntry(index, typedValue(typed))}
    />
  ));
}

function TypeControl({ field, data, edit }: Props<'type'>) {
  const parent = field.key.slice(0, -1);
  const name = valueAt(data, [...parent, 'name']);
  return (
    <Select
      label={field.label}
      choices={choicesOf(Object.keys(field.templates))}
      value={textAt(data, field.key)}
      onChange={(type) => edit(parent, { name, type, ...field.templates[type] })}
    />
  );
}

export function FieldControl({ field, ...binding }: Props) {
  const current = valueAt(binding.data, field.key);
  const set = (value: unknown): void => binding.edit(field.key, value);
  switch (field.kind) {
    case 'paragraph':
      return <ParagraphControl field={field} {...binding} />;
    case 'formula':
      return <FormulaControl field={field} {...binding} />;
    case 'vector':
      return <VectorControl field={field} {...binding} />;
    case 'type':
      return <TypeControl field={field} {...binding} />;
    case 'choice':
      return <Select label={field.label} choices={field.choices} value={current} onChange={set} />;
    case 'flag':
      return (
        <input
          type="checkbox"
          aria-label={field.label}
          checked={Boolean(current ?? field.byDefault)}
          onChange={({ target }) =>
            set(target.checked === field.byDefault ? undefined : target.checked)
          }
        />
      );
    default:
      return <LineControl field={{ ...field, kind: field.kind }} {...binding} />;
  }
}
