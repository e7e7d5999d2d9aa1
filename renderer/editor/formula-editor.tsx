import { autocompletion, type Completion, type CompletionSource } from '@codemirror/autocomplete';
import { snippetCompletion } from '@codemirror/autocomplete';
import { StreamLanguage } from '@codemirror/language';
import type { Diagnostic } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import type { Problem } from '../../solver/common/errors.ts';
import { FUNCTION_NAMES } from '../../solver/expression/names.ts';
import { useCase } from '../case/case-store.ts';
import { fieldNamesOf, namesAt, textAt } from '../case/plain-values.ts';
import { useCodeEditor } from './use-code-editor.ts';

const language = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?( ?\p{L}+)?/iu)) return 'number';
    if (stream.match(/^[\p{L}_][\p{L}\d_]*/u)) {
      return FUNCTION_NAMES.includes(stream.current()) ? 'keyword' : 'variableName';
    }
    return /[-+*/^<>=!&|?:]/.test(stream.next() ?? '') ? 'operator' : null;
  },
});

const completeName: CompletionSource = (context) => {
  const word = context.matchBefore(/[a-z_]\w+/i);
  if (!word && !context.explicit) return null;
  const { data, selection } = useCase.getState();
  const readsFields = selection[0] === 'monitors' || selection[0] === 'refinement';
  const call = (name: string, detail: string): Completion =>
    snippetCompletion(`${name}(\${})`, { label: name, detail });
  const options: Completion[] = [
    ...FUNCTION_NAMES.map((name) => call(name, 'function')),
    ...namesAt(data, ['tables']).map((name) => call(name, 'table')),
    ...(readsFields ? fieldNamesOf(data) : []).map((label) => ({ label, detail: 'field' })),
    ...namesAt(data, ['parameters']).map((label) => ({
      label,
      detail: textAt(data, ['parameters', label]),
    })),
  ];
  return { from: word?.from ?? context.pos, options };
};

const EXTENSIONS = [language, autocompletion({ override: [completeName], icons: false })];

/** Underlines the word at the column that a problem names, or else the whole expression. */
function underline(document: Text, { cause }: Problem): Diagnostic {
  const column = /\(column (\d+)/.exec(cause)?.[1];
  const text = document.toString();
  const indent = text.length - text.trimStart().length;
  const from = column ? Math.max(0, Math.min(indent + Number(column) - 1, text.length - 1)) : 0;
  const length = column ? (/^(\w+|.)/s.exec(text.slice(from))?.[0].length ?? 0) : text.length;
  return { from, to: from + length, severity: 'error', message: cause };
}

interface Props {
  readonly label: string;
  readonly text: string;
  readonly problems: readonly Problem[];
  readonly onType: (text: string) => void;
}

export function FormulaEditor({ problems, ...options }: Props) {
  const { parent } = useCodeEditor({
    ...options,
    diagnose: (document) => problems.map((problem) => underline(document, problem)),
    extensions: EXTENSIONS,
  });
  return <div className="formula-editor" ref={parent} data-invalid={problems.length > 0} />;
}
