const MOST_STEPS = 500;
const GROUPING_MS = 1000;

interface Edit {
  /** The control that made it. An edit without one is a step of its own. */
  readonly origin?: string;
  readonly time: number;
}

/** Earlier and later texts of the case, the nearest last. */
export interface History {
  readonly past: readonly string[];
  readonly future: readonly string[];
  readonly lastEdit?: Edit;
}

export const EMPTY_HISTORY: History = { past: [], future: [] };

export function recorded({ past, lastEdit }: History, textBefore: string, edit: Edit): History {
  const continuesLast =
    edit.origin !== undefined &&
    edit.origin === lastEdit?.origin &&
    edit.time - lastEdit.time < GROUPING_MS;
  return {
    past: continuesLast ? past : [...past, textBefore].slice(-MOST_STEPS),
    future: [],
    lastEdit: edit,
  };
}

export function undone(history: History, text: string): { text: string; history: History } {
  const earlier = history.past.at(-1);
  if (earlier === undefined) return { text, history };
  return {
    text: earlier,
    history: { past: history.past.slice(0, -1), future: [...history.future, text] },
  };
}

const mirrored = ({ past, future }: History): History => ({ past: future, future: past });

export function redone(history: History, text: string): { text: string; history: History } {
  const step = undone(mirrored(history), text);
  return { text: step.text, history: mirrored(step.history) };
}
