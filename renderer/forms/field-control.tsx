import { valueAt } from '../../solver/case/editing/edit-yaml.ts';
import { changeCase } from '../case/case-store.ts';
import { textOf } from '../case/plain-values.ts';
import { Checkbox, Select } from '../controls/choices.tsx';
import type { ControlProps as Props } from './field.ts';
import { NameBox } from './name-box.tsx';
import { ParameterControl } from './parameter-control.tsx';
import { FileControl, FormulaControl, LineControl } from './text-controls.tsx';
import { ParagraphControl, ValueControl, VectorControl } from './text-controls.tsx';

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
    case 'value':
      return <ValueControl field={field} {...binding} />;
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
