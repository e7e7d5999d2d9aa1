import { CircleX, TriangleAlert } from 'lucide-react';
import type { Problem } from '../../solver/common/errors.ts';
import { select, useCase } from '../case/case-store.ts';
import { faultyField } from '../forms/form.tsx';
import { revealField, revealLine, useLayout } from '../shell/layout-store.ts';
import { caseEntries, entryOf } from '../tree/entries.ts';
import { fieldsIn } from '../tree/entry.ts';
import { useMeshWarnings, useProblems } from './use-problems.ts';

/** Shows a problem in its form, or in the text if that is open or no form holds it. */
function reveal(problem: Problem): void {
  const { data, isYaml, source } = useCase.getState();
  const entry = isYaml ? entryOf(caseEntries(data), problem) : undefined;
  if (entry) select(entry.key);
  const needsText = !entry || useLayout.getState().side === 'yaml';
  if (needsText && problem.line && problem.file === source.file) revealLine(problem.line);
  else if (entry) revealField((faultyField(fieldsIn(entry), problem) ?? entry).key);
}

export function ProblemList() {
  const problems = useProblems();
  const warnings = useMeshWarnings();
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
          <div>
            <TriangleAlert className="warning" aria-label="Warning" />
            <span>{warning}</span>
          </div>
        </li>
      ))}
    </ul>
  );
}
