import { useState } from 'react';
import { formatKey } from '../../solver/case/source.ts';
import type { Problem } from '../../solver/common/errors.ts';
import { valueAt } from '../../solver/case/editing/edit-yaml.ts';
import { concerns } from '../problems/problems-of.ts';
import { type Binding, FieldControl } from './field-control.tsx';
import type { Field, FieldGroup } from './field.ts';
import './form.css';

const WIDE_KINDS: readonly Field['kind'][] = ['formula', 'paragraph', 'vector'];

export function ProblemNotes({ problems }: { problems: readonly Problem[] }) {
  return problems.map(({ cause }, index) => (
    <p key={index} className="note error" role="alert">
      {cause}
    </p>
  ));
}

function Row({ field, ...binding }: Binding & { field: Field }) {
  const problems = binding.problems.filter((problem) => concerns(problem, field.key));
  return (
    <div className={WIDE_KINDS.includes(field.kind) ? 'row wide' : 'row'}>
      <span className="label" title={formatKey(field.key)}>
        {field.label} {field.unit && <span className="unit">{field.unit}</span>}
      </span>
      <div className="control">
        <FieldControl field={field} {...binding} problems={problems} />
      </div>
      <ProblemNotes problems={problems} />
      {field.help && <p className="note">{field.help}</p>}
    </div>
  );
}

function Group({ group, ...binding }: Binding & { group: FieldGroup }) {
  const { title, help, isOptional, fields } = group;
  const [startsOpen] = useState(
    !isOptional || fields.some(({ key }) => valueAt(binding.data, key) !== undefined),
  );
  const rows = (
    <div className="rows">
      {fields.map((field) => (
        <Row key={formatKey(field.key)} field={field} {...binding} />
      ))}
      {help && <p className="note">{help}</p>}
    </div>
  );
  if (!title) return rows;
  return (
    <details open={startsOpen}>
      <summary>{title}</summary>
      {rows}
    </details>
  );
}

export function Form({ groups, ...binding }: Binding & { groups: readonly FieldGroup[] }) {
  return groups.map((group, index) => (
    <Group key={group.title ?? index} group={group} {...binding} />
  ));
}
