import { nearest } from '../common/suggest.ts';
import {
  binary,
  constant,
  type Expression,
  ExpressionError,
  lookup,
  type Table,
  UNARY,
  unary,
  type UnaryOperator,
  variable,
  variablesOf,
} from './syntax.ts';
import type { StandardDensity, Token } from './tokens.ts';

/** What the names in an expression stand for. */
export interface Scope {
  /** Names whose values come when the expression is evaluated. They hide parameters. */
  readonly variables?: readonly string[];
  readonly parameters?: ReadonlyMap<string, () => Expression>;
  readonly tables?: ReadonlyMap<string, Table>;
  readonly standardDensity?: StandardDensity;
}

const isUnaryFunction = (name: string): name is UnaryOperator =>
  Object.hasOwn(UNARY, name) && name !== 'negate' && name !== 'not';

export const FUNCTION_NAMES: readonly string[] = [
  ...Object.keys(UNARY).filter(isUnaryFunction),
  'atan2',
  'min',
  'max',
  'hypot',
];

function unknownName({ text, offset }: Token, scope: Scope): ExpressionError {
  const known = [...(scope.variables ?? []), ...(scope.parameters?.keys() ?? []), 'pi'];
  if (FUNCTION_NAMES.includes(text) || scope.tables?.has(text)) {
    return new ExpressionError(`"${text}" is a function: write ${text}(…)`, offset);
  }
  const guess = nearest(text, known);
  const advice = guess ? `Did you mean "${guess}"?` : `The names here are ${known.join(', ')}.`;
  return new ExpressionError(`"${text}" is not defined here. ${advice}`, offset);
}

export function resolveName(token: Token, scope: Scope): Expression {
  const { text, offset } = token;
  if (scope.variables?.includes(text)) return variable(text);
  if (text === 'pi' || text === 'π') return constant(Math.PI);
  const parameter = scope.parameters?.get(text)?.();
  if (!parameter) throw unknownName(token, scope);
  for (const name of variablesOf(parameter)) {
    if (scope.variables?.includes(name)) continue;
    throw new ExpressionError(`"${text}" depends on ${name}, which has no value here`, offset);
  }
  return parameter;
}

export function resolveCall(token: Token, operands: Expression[], scope: Scope): Expression {
  const { text: name, offset } = token;
  const require = (holds: boolean, count: string): void => {
    if (!holds) throw new ExpressionError(`${name} takes ${count}, not ${operands.length}`, offset);
  };
  if (name === 'min' || name === 'max' || name === 'hypot') {
    require(operands.length >= 2, 'two or more values');
    return operands.reduce((left, right) => binary(name, left, right));
  }
  if (name === 'atan2') {
    require(operands.length === 2, 'two values');
    return binary(name, operands[0], operands[1]);
  }
  if (isUnaryFunction(name)) {
    require(operands.length === 1, 'one value');
    return unary(name, operands[0]);
  }
  const table = scope.tables?.get(name);
  if (table) {
    require(operands.length === 1, 'one value');
    return lookup(table, operands[0]);
  }
  const guess = nearest(name, [...FUNCTION_NAMES, ...(scope.tables?.keys() ?? [])]);
  const advice = guess ? ` Did you mean "${guess}"?` : '';
  throw new ExpressionError(`"${name}" is not a function.${advice}`, offset);
}
