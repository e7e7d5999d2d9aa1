import { type ComponentProps, useState } from 'react';

/**
 * The text for a control to show. What the user typed stays as typed, such as `1e-6` or `2.`,
 * until the value changes for another reason, such as an undo.
 */
export function useDraft(text: string, canonical: (typed: string) => string) {
  const [draft, setDraft] = useState(text);
  return [canonical(draft) === text ? draft : text, setDraft] as const;
}

interface Props extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  readonly label: string;
  readonly text: string;
  /** The `text` that will come back for what is typed. */
  readonly canonical: (typed: string) => string;
  readonly onType: (typed: string) => void;
}

export function TextBox({ label, text, canonical, onType, ...props }: Props) {
  const [shown, setDraft] = useDraft(text, canonical);
  return (
    <input
      type="text"
      aria-label={label}
      spellCheck={false}
      autoComplete="off"
      value={shown}
      onChange={({ target }) => {
        setDraft(target.value);
        onType(target.value);
      }}
      {...props}
    />
  );
}
