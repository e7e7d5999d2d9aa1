import { indentWithTab } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import type { Diagnostic } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { useEffect } from 'react';
import { formatKey } from '../../solver/case/source.ts';
import { describeProblem, type Problem } from '../../solver/common/errors.ts';
import { select, setText, useCase } from '../case/case-store.ts';
import { useProblems } from '../problems/use-problems.ts';
import { useLayout } from '../shell/layout-store.ts';
import { caseEntries, entryOf } from '../tree/entries.ts';
import { useCodeEditor } from './use-code-editor.ts';

/** Selects the entry of the tree in whose lines the cursor has been put. */
const followCursor = EditorView.updateListener.of(({ state, transactions }) => {
  const { setup, data } = useCase.getState();
  if (!setup || !transactions.some((change) => change.isUserEvent('select'))) return;
  const cursor = state.doc.lineAt(state.selection.main.head).number;
  const [key] = [...setup.source.lines].findLast(([, line]) => line <= cursor) ?? [];
  const entry = entryOf(caseEntries(data), { key });
  if (entry) select(entry.key);
});

const EXTENSIONS = [
  yaml(),
  lineNumbers(),
  highlightActiveLine(),
  keymap.of([indentWithTab]),
  followCursor,
];

const lineOf = (document: Text, line: number) => document.line(Math.min(line, document.lines));

const goToLine = (view: EditorView, line: number): void =>
  view.dispatch({ selection: { anchor: lineOf(view.state.doc, line).to }, scrollIntoView: true });

function underline(document: Text, { line, cause }: Problem): Diagnostic[] {
  if (!line) return [];
  const { from, to, text } = lineOf(document, line);
  return [{ from: from + Math.max(0, text.search(/\S/)), to, severity: 'error', message: cause }];
}

export function YamlEditor() {
  const { text, file } = useCase(({ source }) => source);
  const problems = useProblems();
  const reveal = useLayout((layout) => layout.reveal);
  const { parent, view } = useCodeEditor({
    label: 'Case as YAML',
    text,
    onType: (typed) => setText(typed, 'yaml'),
    diagnose: (document) =>
      problems.flatMap((problem) => (problem.file === file ? underline(document, problem) : [])),
    extensions: EXTENSIONS,
  });
  const selection = useCase((state) => state.selection);
  useEffect(() => {
    const line = useCase.getState().setup?.source.lines.get(formatKey(selection));
    if (view && line && !view.hasFocus) goToLine(view, line);
  }, [view, selection]);
  useEffect(() => {
    if (!view || !reveal) return;
    goToLine(view, reveal.line);
    view.focus();
    useLayout.setState({ reveal: undefined });
  }, [view, reveal]);
  return (
    <div className="stack">
      <div className="yaml-editor" ref={parent} />
      {problems.length > 0 && <p className="editor-problem">{describeProblem(problems[0])}</p>}
    </div>
  );
}
