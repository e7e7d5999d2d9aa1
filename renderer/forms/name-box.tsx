import { useState } from 'react';
import { changeCase, select, useCase } from '../case/case-store.ts';
import type { Naming } from './field.ts';

interface Props {
  readonly label: string;
  readonly naming: Naming;
}

/** Renames on Enter or on leaving, so that references never follow a half-typed name. */
export function NameBox({ label, naming: { name, refusal, rename } }: Props) {
  const [draft, setDraft] = useState<string>();
  const typed = draft?.trim() ?? name;
  const cause = typed === name ? undefined : refusal(typed);
  const commit = (): void => {
    if (typed !== name && !cause) {
      changeCase(rename(typed));
      const { selection } = useCase.getState();
      const isKeyed = selection.length > 1 && selection.at(-1) === name;
      if (isKeyed) select(selection.with(-1, typed));
    }
    setDraft(undefined);
  };
  return (
    <div className="name-box">
      <input
        type="text"
        aria-label={label}
        aria-invalid={cause !== undefined}
        spellCheck={false}
        autoComplete="off"
        value={draft ?? name}
        onChange={({ target }) => setDraft(target.value)}
        onBlur={commit}
        onKeyDown={({ key, ctrlKey, metaKey }) => {
          if (key === 'Escape') setDraft(undefined);
          else if (key === 'Enter' && !cause && !ctrlKey && !metaKey) commit();
        }}
      />
      {cause && (
        <p className="note error" role="alert">
          {cause}
        </p>
      )}
    </div>
  );
}
