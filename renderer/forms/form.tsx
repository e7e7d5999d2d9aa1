import { X } from 'lucide-react';
import { useState } from 'react';
import { valueAt } from '../../solver/case/editing/edit-yaml.ts';
import { formatKey } from '../../solver/case/source.ts';
import type { Problem } from '../../solver/common/errors.ts';
import { Button, IconButton } from '../controls/buttons.tsx';
import { concerns } from '../problems/problems-of.ts';
import { addToCase, removeFromCase } from '../case/case-actions.ts';
import { FieldControl } from './field-control.tsx';
import type { Binding, Field, FieldGroup } from './field.ts';
import './form.css';

const WIDE_KINDS: readonly Field['kind'][] = ['formula', 'paragraph', 'vector', 'parameter'];

export function ProblemNotes({ problems }: { problems: readonly Problem[] }) {
  return problems.map(({ cause }, index) => (
    <p key={index} className="note error" role="alert">
      {cause}
    </p>
  ));
}

/** The innermost of some fields that a problem is about. */
export const faultyField = (fields: readonly Field[], problem: Problem): Field | undefined =>
  fields.findLast(({ key }) => concerns(problem, key));

function Row({ field, ...binding }: Binding & { field: Field }) {
  const { key, kind, label, unit, help } = field;
  const isListed = typeof key.at(-1) === 'number';
  return (
    <div
      className={WIDE_KINDS.includes(kind) && !isListed ? 'row wide' : 'row'}
      data-key={formatKey(key)}
    >
      {kind !== 'parameter' && (
        <span className="label" title={formatKey(key)}>
          {label} {unit && <span className="unit">{unit}</span>}
        </span>
      )}
      <div className="control">
        <FieldControl field={field} {...binding} />
        {field.isRemovable && (
          <IconButton icon={X} label={`Remove ${label}`} onPress={() => removeFromCase(key)} />
        )}
      </div>
      <ProblemNotes problems={binding.problems} />
      {help && <p className="note">{help}</p>}
    </div>
  );
}

function Group({ group, problems, ...binding }: Binding & { group: FieldGroup }) {
  const { title, help, isOptional, fields, additions = [] } = group;
  const hasValue = fields.some(({ key }) => valueAt(binding.data, key) !== undefined);
  const [isOpen, setIsOpen] = useState(!isOptional || hasValue);
  // A value that comes from elsewhere, such as a drag in the view, opens its group.
  if (hasValue && !isOpen) setIsOpen(true);
  const rows = (
    <div className="rows">
      {fields.map((field, index) => (
        <Row
          key={field.kind === 'parameter' ? index : `${field.kind} ${formatKey(field.key)}`}
          field={field}
          problems={problems.filter((problem) => faultyField(fields, problem) === field)}
          {...binding}
        />
      ))}
      {additions.length > 0 && (
        <div className="additions">
          {additions.map((addition) => (
            <Button key={addition.label} onPress={() => addToCase(addition)}>
              {addition.label}
            </Button>
          ))}
        </div>
      )}
      {help && <p className="note">{help}</p>}
    </div>
  );
  if (!title) return rows;
  return (
    <details open={isOpen}>
      <summary>{title}</summary>
      {rows}
    </details>
  );
}

export function Form({ groups, ...binding }: Binding & { groups: readonly FieldGroup[] }) {
  return groups
    .filter(({ fields, help, additions = [] }) => help || fields.length + additions.length > 0)
    .map((group, index) => <Group key={group.title ?? index} group={group} {...binding} />);
}
