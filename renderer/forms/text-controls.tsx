// The controls that are typed in.
import { FolderOpen } from 'lucide-react';
import { useId } from 'react';
import { type Key, plainData, valueAt } from '../../solver/case/editing/edit-yaml.ts';
import { useCase } from '../case/case-store.ts';
import { listAt, textAt, textOf, typedValue } from '../case/plain-values.ts';
import { IconButton } from '../controls/buttons.tsx';
import { TextBox, useDraft } from '../controls/text-box.tsx';
import { FormulaEditor } from '../editor/formula-editor.tsx';
import { chooseNamedFile } from '../files/choose-path.ts';
import { concerns } from '../problems/problems-of.ts';
import { showFailure } from '../shell/notices.ts';
import { ExpressionBox } from './expression-box.tsx';
import type { ControlProps as Props } from './field.ts';

const words = (typed: string): string | undefined => typed.trim() || undefined;

const READERS = {
  text: words,
  yaml: (typed: string): unknown => plainData(typed) ?? words(typed),
};

/** The keys that say what their map is. Were one removed as it is retyped, the form would change. */
const TELLING_KEYS: readonly unknown[] = [
  'massFlow',
  'discharge',
  'when',
  'vorticity',
  'richardson',
  'file',
];

/** What an emptied box leaves at its key: most often nothing. */
const blankAt = (key: Key): string | undefined =>
  TELLING_KEYS.includes(key.at(-1)) && key[0] !== 'exact' ? '' : undefined;

export function LineControl({ field, data, problems, edit }: Props<keyof typeof READERS>) {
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

export function ValueControl({ field: { key, label, placeholder }, data, problems, edit }: Props) {
  return (
    <ExpressionBox
      label={label}
      placeholder={placeholder}
      aria-invalid={problems.length > 0}
      value={valueAt(data, key)}
      onType={(typed) => edit(key, typed ?? blankAt(key))}
    />
  );
}

export function FileControl({ field, ...binding }: Props<'file'>) {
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

export function ParagraphControl({ field, data, edit }: Props) {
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

export function FormulaControl({ field, data, problems, edit }: Props) {
  const read = (typed: string) => typedValue(typed) ?? blankAt(field.key);
  const [shown, setDraft] = useDraft(textAt(data, field.key), (typed) => textOf(read(typed)));
  const onType = (typed: string): void => {
    setDraft(typed);
    edit(field.key, read(typed));
  };
  return <FormulaEditor label={field.label} text={shown} problems={problems} onType={onType} />;
}

export function VectorControl({ field, data, problems, edit }: Props<'vector'>) {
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
    <label
      key={name}
      className="entry"
      {...{ [name.length === 1 ? 'data-name' : 'data-caption']: name }}
    >
      <ExpressionBox
        label={`${field.label} ${name}`}
        placeholder={field.placeholder}
        aria-invalid={problems.some((problem) => concerns(problem, [...key, index]))}
        value={current[index]}
        onType={(typed) => setEntry(index, typed)}
      />
    </label>
  ));
}
