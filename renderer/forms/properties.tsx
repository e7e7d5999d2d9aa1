import { useEffect, useRef } from 'react';
import { valueAt } from '../../solver/case/editing/edit-yaml.ts';
import { formatKey } from '../../solver/case/source.ts';
import type { Problem } from '../../solver/common/errors.ts';
import { editCase, useCase } from '../case/case-store.ts';
import { namesUsedIn, parametersUsedIn } from '../case/expressions.ts';
import { takenNames } from '../case/references.ts';
import { siteOf } from '../case/templates.ts';
import { Button } from '../controls/buttons.tsx';
import { ShapeSource } from '../importing/shape-source.tsx';
import { useProblems } from '../problems/use-problems.ts';
import { revealLine, useLayout } from '../shell/layout-store.ts';
import { caseEntries, entryOf, selectedEntry } from '../tree/entries.ts';
import { AddButton, EntryMenu } from '../tree/entry-buttons.tsx';
import { type Entry, fieldsIn } from '../tree/entry.ts';
import { type FieldGroup, parameter } from './field.ts';
import { faultyField, Form, ProblemNotes } from './form.tsx';

const FOCUS_DELAY_MS = 60;
const CONTROLS = 'input, select, textarea, [role=textbox]';

function NotYaml() {
  const line = useCase(({ problems }) => problems.at(0)?.line ?? 1);
  return (
    <div className="empty">
      <p>The forms return once the text is valid YAML.</p>
      <Button onPress={() => revealLine(line)}>Go to line {line}</Button>
    </div>
  );
}

/** The parameters that a form's values use, and an offer to define the names that they lack. */
function parameterGroup(data: unknown, entry: Entry, problems: readonly Problem[]): FieldGroup {
  const values = fieldsIn(entry)
    .filter(({ kind }) => ['value', 'formula', 'vector', 'yaml'].includes(kind))
    .map(({ key }) => valueAt(data, key));
  const undefinedNames = [...namesUsedIn(values)].filter(
    (name) =>
      !takenNames(data).includes(name) &&
      problems.some(({ cause }) => cause.startsWith(`"${name}" is not defined`)),
  );
  const additions = undefinedNames.map((name) => ({
    label: `Define ${name}`,
    key: ['parameters', name],
    value: entry.key[0] === 'geometry' ? siteOf(data).size : 1,
  }));
  return { title: 'Parameters', fields: parametersUsedIn(values, data).map(parameter), additions };
}

/** Puts the focus in the control that the layout asks for. */
function useFocusRequest() {
  const form = useRef<HTMLElement>(null);
  const request = useLayout(({ focus }) => focus);
  useEffect(() => {
    if (!request) return;
    const rows = [...(form.current?.querySelectorAll<HTMLElement>('[data-key]') ?? [])];
    const row = rows.findLast(({ dataset }) => dataset.key === request.key);
    row?.closest('details')?.setAttribute('open', '');
    // A menu hands the focus back as it closes, and an editor is made after its first paint.
    setTimeout(() => {
      const faulty = row?.querySelector<HTMLElement>('[aria-invalid=true]');
      const control = faulty ?? row?.querySelector<HTMLElement>(CONTROLS);
      control?.focus();
      if (control instanceof HTMLInputElement) control.select();
    }, FOCUS_DELAY_MS);
    useLayout.setState({ focus: undefined });
  }, [request]);
  return form;
}

/** The form of the entry that is selected in the tree. */
export function Properties() {
  const { data, isYaml, selection, serial } = useCase();
  const problems = useProblems();
  const form = useFocusRequest();
  if (!isYaml) return <NotYaml />;
  const entries = caseEntries(data);
  const entry = selectedEntry(entries, selection);
  const { key, label, icon: Icon, groups = [] } = entry;
  const own = problems.filter((problem) => entryOf(entries, problem) === entry);
  const binding = { data, problems, edit: editCase };
  return (
    <section
      className="form"
      ref={form}
      key={`${serial} ${formatKey(key)}`}
      aria-label={`Properties of ${label}`}
    >
      <header>
        <Icon />
        <h2 className="clipped spacer">{label}</h2>
        <AddButton entry={entry} />
        <EntryMenu entry={entry} />
      </header>
      <ProblemNotes problems={own.filter((problem) => !faultyField(fieldsIn(entry), problem))} />
      <ShapeSource shapeKey={key} />
      <Form groups={[...groups, parameterGroup(data, entry, own)]} {...binding} />
    </section>
  );
}
