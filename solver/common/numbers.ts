const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** A number as programs print it, Fortran's `1D3` and a decimal comma too. Otherwise NaN. */
export function parseNumber(text: string): number {
  if (DECIMAL.test(text)) return Number(text);
  const plain = text.replace(',', '.').replace(/d/i, 'e').replace('−', '-');
  return DECIMAL.test(plain) ? Number(plain) : NaN;
}

/** A number without the noise of round-off, for messages and proposed cases. */
export const rounded = (value: number, digits = 6): number => Number(value.toPrecision(digits));
