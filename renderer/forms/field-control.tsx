import { FolderOpen } from 'lucide-react';
import { useId } from 'react';
import type { Problem } from '../../solver/common/errors.ts';
import { type Key, plainData, valueAt } from '../../solver/case/editing/edit-yaml.ts';
import { changeCase, useCase } from '../case/case-store.ts';
import { listAt, textAt, textOf, typedValue } from '../case/plain-values.ts';
import { IconButton } from '../controls/buttons.tsx';
import { Checkbox, Select } from '../controls/choices.tsx';
import { TextBox, useDraft } from '../controls/text-box.tsx';
import { FormulaEditor } from '../editor/formula-editor.tsx';
import { chooseNamedFile } from '../files/choose-path.ts';
import { concerns } from '../problems/problems-of.ts';
import { showFailure } from '../shell/notices.ts';
import type { Field } from './field.ts';
import { NameBox } from './name-box.tsx';
import { ParameterControl } from './parameter-control.tsx';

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

/** The keys that say what their map is. Were one removed as it is retyped, the form would change. */
const TELLING_KEYS: readonly unknown[] = ['massFlow', 'when', 'vorticity', 'richardson', 'file'];

/** What an emptied box leaves at its key: most often nothing. */
const blankAt = (key: Key): string | undefined =>
  TELLING_KEYS.includes(key.at(-1)) && key[0] !== 'exact' ? '' : undefined;

function LineControl({ field, data, problems, edit }: Props<keyof typeof READERS>) {
  const { key, label, placeholder, suggestions } = field;
  const read = READERS[field.kind];
  const list = useId();
  return (
    <>
      <TextBox
        label={label}
        placeholder={placeholder}
        list={suggestions && list}
        aria-invalid={problems.length > 0}
        text={textAt(data, key)}
        canonical={(typed) => textOf(read(typed))}
        onType={(typed) => edit(key, read(typed) ?? blankAt(key))}
      />
      {suggestions && (
        <datalist id={list}>
          {suggestions.map((word) => (
            <option key={word} value={word} />
          ))}
        </datalist>
      )}
    </>
  );
}

function FileControl({ field, ...binding }: Props<'file'>) {
  async function browse(): Promise<void> {
    const path = await chooseNamedFile(useCase.getState().source.folder);
    if (path) binding.edit(field.key, path);
  }
  return (
    <>
      <LineControl field={{ ...field, kind: 'text' }} {...binding} />
      <IconButton
        icon={FolderOpen}
        label="Choose the file"
        onPress={() => void browse().catch(showFailure)}
      />
    </>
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
  const read = (typed: string) => typedValue(typed) ?? blankAt(field.key);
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
    const isListed = typeof key.at(-1) === 'number';
    if (!isListed && others.every((other) => textOf(other) === '')) edit(key, undefined);
    else if (current.length === entries.length) edit([...key, index], entry ?? '');
    else
      edit(
        key,
        others.map((other) => other ?? 0),
      );
  };
  return entries.map((name, index) => (
    <label key={name} className="entry" data-name={name.length === 1 ? name : undefined}>
      <TextBox
        label={`${field.label} ${name}`}
        placeholder={name.length === 1 ? field.placeholder : name}
        title={textOf(current[index])}
        aria-invalid={problems.some((problem) => concerns(problem, [...key, index]))}
        text={textOf(current[index])}
        canonical={(typed) => textOf(typedValue(typed))}
        onType={(typed) => setEntry(index, typedValue(typed))}
      />
    </label>
  ));
}

function SetControl({ field, data, edit }: Props<'set'>) {
  const { key, label, whenEmpty } = field;
  const given = [valueAt(data, key) ?? []].flat().map(textOf);
  const chosen = given.filter((name) => name !== whenEmpty);
  const options = [...new Set([...field.options, ...chosen])];
  const toggle = (option: string, isOn: boolean): void => {
    const names = options.filter((name) => (name === option ? isOn : chosen.includes(name)));
    edit(key, names.length > 0 ? names : whenEmpty);
  };
  return (
    <div className="set" role="group" aria-label={label}>
      {options.map((option) => (
        <Checkbox
          key={option}
          label={option}
          value={chosen.includes(option)}
          onChange={(isOn) => toggle(option, isOn)}
        />
      ))}
    </div>
  );
}

function VariantControl({ field: { label, labels, chosen, convert } }: Props<'variant'>) {
  return (
    <Select
      label={label}
      choices={Object.entries(labels).map(([value, text]) => ({ value, label: text }))}
      value={chosen}
      onChange={(choice) => changeCase(convert(choice))}
    />
  );
}

export function FieldControl({ field, ...binding }: Props) {
  const current = valueAt(binding.data, field.key);
  const set = (value: unknown): void => binding.edit(field.key, value);
  switch (field.kind) {
    case 'paragraph':
      return <ParagraphControl field={field} {...binding} />;
    case 'file':
      return <FileControl field={field} {...binding} />;
    case 'formula':
      return <FormulaControl field={field} {...binding} />;
    case 'vector':
      return <VectorControl field={field} {...binding} />;
    case 'set':
      return <SetControl field={field} {...binding} />;
    case 'variant':
      return <VariantControl field={field} {...binding} />;
    case 'name':
      return <NameBox label={field.label} naming={field} />;
    case 'parameter':
      return <ParameterControl name={field.label} isFaulty={binding.problems.length > 0} />;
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
