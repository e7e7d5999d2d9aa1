import { nearest } from '../common/suggest.ts';
import { ExpressionError } from './syntax.ts';
import { readUnit, UNIT_NAMES } from './units.ts';

export type Token = { readonly text: string; readonly offset: number } & (
  | { readonly kind: 'name' | 'symbol' | 'end' }
  /** In SI the number is `scaled + zero`. Only Celsius has a zero, which a minus must not negate. */
  | { readonly kind: 'number'; readonly scaled: number; readonly zero: number }
);

/** The density of the case's gas at 273.15 K and 101325 Pa, or undefined if it has no gas. */
export type StandardDensity = () => number | undefined;

const NUMBER = /^(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?/;
const NAME = /^[\p{L}_][\p{L}\d_]*/u;
const SYMBOL = /^(<=|>=|==|!=|&&|\|\||\*\*|[-+*/^<>!?:(),])/;

export const isName = (text: string): boolean => NAME.exec(text)?.[0] === text;

function unknownUnit(literal: string, rest: string, offset: number): ExpressionError {
  const word = NAME.exec(rest)?.[0] ?? rest[0];
  const guess = nearest(word, UNIT_NAMES);
  const advice = guess ? `Did you mean "${guess}"?` : `To multiply, write ${literal} * ${word}.`;
  return new ExpressionError(`"${word}" is not a unit. ${advice}`, offset);
}

function readNumber(source: string, offset: number, density: StandardDensity): Token | undefined {
  const literal = NUMBER.exec(source.slice(offset))?.[0];
  if (!literal) return undefined;
  const rest = source.slice(offset + literal.length).trimStart();
  if (!/^[\p{L}_°]/u.test(rest)) {
    return { kind: 'number', text: literal, offset, scaled: Number(literal), zero: 0 };
  }
  const unitOffset = source.length - rest.length;
  const unit = readUnit(rest, () => {
    const value = density();
    if (value !== undefined) return value;
    throw new ExpressionError('a standard flow such as sccm needs physics.gas', unitOffset);
  });
  if (!unit) throw unknownUnit(literal, rest, unitOffset);
  const text = source.slice(offset, unitOffset + unit.length);
  return { kind: 'number', text, offset, scaled: Number(literal) * unit.factor, zero: unit.offset };
}

function readWord(source: string, offset: number): Token {
  const rest = source.slice(offset);
  const name = NAME.exec(rest)?.[0];
  if (name) return { kind: 'name', text: name, offset };
  const symbol = SYMBOL.exec(rest)?.[0];
  if (symbol) return { kind: 'symbol', text: symbol, offset };
  const advice = rest[0] === '=' ? '; compare with ==' : '';
  throw new ExpressionError(`"${rest[0]}" has no meaning in an expression${advice}`, offset);
}

export function tokenize(text: string, density: StandardDensity): Token[] {
  // Word processors and papers use a typographic minus.
  const source = text.replaceAll('−', '-');
  const tokens: Token[] = [];
  let offset = 0;
  while (offset < source.length) {
    if (/\s/.test(source[offset])) {
      offset++;
      continue;
    }
    const token = readNumber(source, offset, density) ?? readWord(source, offset);
    tokens.push(token);
    offset += token.text.length;
  }
  return [...tokens, { kind: 'end', text: '', offset }];
}
