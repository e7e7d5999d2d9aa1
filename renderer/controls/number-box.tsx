import type { ComponentProps } from 'react';
import { parseExpression } from '../../solver/expression/parse.ts';
import { TextBox } from './text-box.tsx';

/** A number, which may be written with a unit or as a sum. */
function numberOf(typed: string): number | undefined {
  try {
    const parsed = parseExpression(typed, { variables: [] });
    return parsed.kind === 'constant' && Number.isFinite(parsed.value) ? parsed.value : undefined;
  } catch {
    return undefined;
  }
}

const textOf = (value: number | undefined): string =>
  value === undefined ? '' : String(Number(value.toPrecision(9)));

interface Props extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  readonly label: string;
  readonly value: number | undefined;
  /** It is given nothing while the text is empty, or no number. */
  readonly onChange: (value: number | undefined) => void;
}

/** A box for a number that is not part of the case. */
export function NumberBox({ value, onChange, ...props }: Props) {
  return (
    <TextBox
      text={textOf(value)}
      canonical={(typed) => textOf(numberOf(typed))}
      onType={(typed) => onChange(numberOf(typed))}
      {...props}
    />
  );
}
