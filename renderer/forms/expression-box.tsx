import type { ComponentProps } from 'react';
import { textOf, typedValue } from '../case/plain-values.ts';
import { useDraft } from '../controls/text-box.tsx';

/** An expression of more characters than this gets the form's whole width. */
const LONG = 16;

interface Props extends Omit<ComponentProps<'textarea'>, 'value' | 'onChange'> {
  readonly label: string;
  readonly value: unknown;
  readonly onType: (value: number | string | undefined) => void;
}

/** A box for a number or an expression, which grows to show all of it. */
export function ExpressionBox({ label, value, onType, ...props }: Props) {
  const [shown, setDraft] = useDraft(textOf(value), (typed) => textOf(typedValue(typed)));
  return (
    <textarea
      className="expression"
      rows={1}
      aria-label={label}
      spellCheck={false}
      data-long={shown.length > LONG}
      value={shown}
      onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
      onChange={({ target }) => {
        const typed = target.value.replaceAll('\n', ' ');
        setDraft(typed);
        onType(typedValue(typed));
      }}
      {...props}
    />
  );
}
