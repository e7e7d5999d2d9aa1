import { Trash2 } from 'lucide-react';
import { formatKey } from '../../solver/case/source.ts';
import { editCase, select, useCase } from '../case/case-store.ts';
import { Button, IconButton } from '../controls/buttons.tsx';
import { ShapeSource } from '../importing/shape-source.tsx';
import { concerns } from '../problems/problems-of.ts';
import { useProblems } from '../problems/use-problems.ts';
import { revealLine } from '../shell/layout-store.ts';
import { caseEntries, entryOf, selectedEntry } from '../tree/entries.ts';
import { AddButton } from '../tree/add-button.tsx';
import { Form, ProblemNotes } from './form.tsx';

function NotYaml() {
  const line = useCase(({ problems }) => problems.at(0)?.line ?? 1);
  return (
    <div className="empty">
      <p>The forms return once the text is valid YAML.</p>
      <Button onPress={() => revealLine(line)}>Go to line {line}</Button>
    </div>
  );
}

/** The form of the entry that is selected in the tree. */
export function Properties() {
  const { data, isYaml, selection, serial } = useCase();
  const problems = useProblems();
  if (!isYaml) return <NotYaml />;
  const entries = caseEntries(data);
  const entry = selectedEntry(entries, selection);
  const { key, label, detail, icon: Icon, groups = [] } = entry;
  const fields = groups.flatMap((group) => group.fields);
  const unplaced = problems.filter(
    (problem) =>
      entryOf(entries, problem) === entry && !fields.some((field) => concerns(problem, field.key)),
  );
  const remove = (): void => {
    editCase(key, undefined);
    select(key.slice(0, -1));
  };
  return (
    <section
      className="form"
      key={`${serial} ${formatKey(key)}`}
      aria-label={`Properties of ${label}`}
    >
      <header>
        <Icon />
        <h2 className="clipped">{label}</h2>
        <span className="muted spacer clipped">{detail}</span>
        <AddButton entry={entry} />
        {entry.isRemovable && (
          <IconButton icon={Trash2} label={`Remove ${label}`} onPress={remove} />
        )}
      </header>
      <ProblemNotes problems={unplaced} />
      <ShapeSource shapeKey={key} />
      <Form groups={groups} data={data} problems={problems} edit={editCase} />
    </section>
  );
}
