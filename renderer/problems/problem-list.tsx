import { CircleX, TriangleAlert } from 'lucide-react';
import type { Key } from '../../solver/case/editing/edit-yaml.ts';
import type { Problem } from '../../solver/common/errors.ts';
import { select, useCase } from '../case/case-store.ts';
import { textAt } from '../case/plain-values.ts';
import { shapeKeys } from '../case/shapes.ts';
import { faultyField } from '../forms/form.tsx';
import { revealField, revealLine, showEditor, useLayout } from '../shell/layout-store.ts';
import { caseEntries, entryOf } from '../tree/entries.ts';
import { fieldsIn } from '../tree/entry.ts';
import { useProblems, useWarnings } from './use-problems.ts';
import './problems.css';

/** Shows a problem in its form, or in the text if that is open or no form holds it. */
function reveal(problem: Problem): void {
  const { data, isYaml, source } = useCase.getState();
  const entry = isYaml ? entryOf(caseEntries(data), problem) : undefined;
  if (entry) select(entry.key);
  const needsText = !entry || useLayout.getState().side === 'yaml';
  if (needsText && problem.line && problem.file === source.file) revealLine(problem.line);
  else if (entry) revealField((faultyField(fieldsIn(entry), problem) ?? entry).key);
}

/** Shows the shape that a warning names, or else the gas or the domain's cells. */
function revealSubject(warning: string): void {
  const { data } = useCase.getState();
  const isNamed = (key: Key): boolean => warning.includes(`"${textAt(data, [...key, 'name'])}"`);
  select(shapeKeys(data).find(isNamed) ?? [warning.includes('Knudsen') ? 'physics' : 'domain']);
  showEditor();
}

export function ProblemList() {
  const problems = useProblems();
  const warnings = useWarnings();
  if (problems.length + warnings.length === 0) return <p className="empty">No problems.</p>;
  return (
    <ul className="problems" aria-label="Problems">
      {problems.map((problem, index) => (
        <li key={index}>
          <button type="button" onClick={() => reveal(problem)}>
            <CircleX className="error" aria-label="Error" />
            <span>
              {problem.key && <code>{problem.key}: </code>}
              {problem.cause}
            </span>
            <span className="place">{[problem.file, problem.line].filter(Boolean).join(':')}</span>
          </button>
        </li>
      ))}
      {warnings.map((warning, index) => (
        <li key={`warning ${index}`}>
          <button type="button" onClick={() => revealSubject(warning)}>
            <TriangleAlert className="warning" aria-label="Warning" />
            <span>{warning}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
