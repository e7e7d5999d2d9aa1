// Changes numbers in the way that they were written, for sliders and handles.
import { type Key, valueAt, withValue } from '../../solver/case/editing/edit-yaml.ts';
import { readUnit } from '../../solver/expression/units.ts';
import { namesAt, tidy } from './plain-values.ts';

/** A plain number, as it is written, and any unit after it. */
export interface Literal {
  readonly number: number;
  readonly unit: string;
  /** The unit's size in SI. */
  readonly factor: number;
}

const LITERAL = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(\S*)$/i;

export function literalOf(value: unknown): Literal | undefined {
  if (typeof value === 'number') return { number: value, unit: '', factor: 1 };
  const [, digits, unit] = (typeof value === 'string' && LITERAL.exec(value.trim())) || [];
  if (unit === undefined) return undefined;
  const read = unit === '' ? { factor: 1, length: 0 } : readUnit(unit, () => 1);
  if (read?.length !== unit.length) return undefined;
  return { number: Number(digits), unit, factor: read.factor };
}

export const written = (number: number, unit: string): number | string =>
  unit === '' ? tidy(number) : `${tidy(number)} ${unit}`;

const termOf = (amount: number): string =>
  amount === 0 ? '' : ` ${amount < 0 ? '-' : '+'} ${tidy(Math.abs(amount))}`;

/** An expression plus an amount. A term that it already ends with is added to. */
function withOffset(expression: string, amount: number): string {
  const bindsLoosely = /[?<>=&|]/.test(expression.replace(/^\(([^()]|\([^()]*\))*\)/, ''));
  if (bindsLoosely) return `(${expression})${termOf(amount)}`;
  const [, stem, sign, last] = /^(.*[^-+*/^\s]) ([-+]) ([^-+].*)$/.exec(expression) ?? [];
  const term = literalOf(last);
  if (!term || term.unit.endsWith('C')) return expression + termOf(amount);
  return stem + termOf(tidy((sign === '-' ? -1 : 1) * term.number * term.factor) + amount);
}

/**
 * The data with an amount in SI added to the value at a key. A number keeps its unit, and an
 * expression gets a term. If `reachesParameter`, a parameter that stands alone is changed itself.
 */
export function withAmountAdded(
  data: unknown,
  key: Key,
  amount: number,
  reachesParameter = false,
): unknown {
  const value = valueAt(data, key);
  const literal = literalOf(value);
  if (amount === 0) return data;
  if (literal) {
    const { number, unit, factor } = literal;
    return withValue(data, key, written(number + tidy(amount / factor), unit));
  }
  const text = String(value).trim();
  const isParameter = reachesParameter && namesAt(data, ['parameters']).includes(text);
  return isParameter && literalOf(valueAt(data, ['parameters', text]))
    ? withAmountAdded(data, ['parameters', text], amount)
    : withValue(data, key, withOffset(text, amount));
}
