import { defaultKeymap } from '@codemirror/commands';
import { bracketMatching, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { Annotation, EditorState, type Extension, type Text } from '@codemirror/state';
import { EditorView, keymap, tooltips } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import './editor.css';

/** Marks a change that came from the case, and so must not be sent back to it. */
const fromCase = Annotation.define<boolean>();

const nonce = document.querySelector<HTMLElement>('meta[property=csp-nonce]')?.nonce ?? '';

const BASICS: Extension = [
  EditorView.cspNonce.of(nonce),
  EditorView.lineWrapping,
  bracketMatching(),
  keymap.of(defaultKeymap),
  syntaxHighlighting(classHighlighter),
  tooltips({ parent: document.body }),
];

/** The one change that turns `from` into `to`, which leaves the cursor and the scroll alone. */
function difference(from: string, to: string) {
  const shorter = Math.min(from.length, to.length);
  let [head, tail] = [0, 0];
  while (head < shorter && from[head] === to[head]) head++;
  while (head + tail < shorter && from.at(-1 - tail) === to.at(-1 - tail)) tail++;
  return { from: head, to: from.length - tail, insert: to.slice(head, to.length - tail) };
}

interface Options {
  readonly label: string;
  readonly text: string;
  readonly onType: (text: string) => void;
  readonly diagnose: (document: Text) => Diagnostic[];
  /** It must keep its identity, or the editor is made afresh. */
  readonly extensions: Extension;
}

/** A CodeMirror editor of text that the case owns. It has no undo history, since the case has. */
export function useCodeEditor({ label, text, onType, diagnose, extensions }: Options) {
  const parent = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<EditorView>();
  const report = useEffectEvent(onType);
  const currentText = useEffectEvent(() => text);
  useEffect(() => {
    const listener = EditorView.updateListener.of(({ docChanged, state, transactions }) => {
      const isTyped = docChanged && !transactions.some((change) => change.annotation(fromCase));
      if (isTyped) report(state.doc.toString());
    });
    const named = EditorView.contentAttributes.of({ 'aria-label': label });
    const state = EditorState.create({
      doc: currentText(),
      extensions: [extensions, BASICS, listener, named],
    });
    const created = new EditorView({ state, parent: parent.current ?? undefined });
    setView(created);
    return () => created.destroy();
  }, [label, extensions]);
  useEffect(() => {
    if (!view) return;
    const shown = view.state.doc.toString();
    if (shown !== text) {
      view.dispatch({ changes: difference(shown, text), annotations: fromCase.of(true) });
    }
    view.dispatch(setDiagnostics(view.state, diagnose(view.state.doc)));
  }, [view, text, diagnose]);
  return { parent, view };
}
