import {
  BINARY,
  type Expression,
  interpolate,
  operandsOf,
  UNARY,
  type UnaryOperator,
} from '../../expression/syntax.ts';
import type { Interval } from './interval.ts';
import {
  BINARY_RULES,
  choiceRule,
  continuedAngle,
  lookupRule,
  type Rule,
  UNARY_RULES,
} from './interval-rules.ts';
import { isSquare, type Linear, nameOf, type Terms } from './terms.ts';

/** One operation of a formula, on the results of earlier steps. */
export interface Operation {
  readonly name: string;
  readonly operands: readonly number[];
  readonly apply: (a: number, b: number, c: number) => number;
  readonly enclose: Rule;
  /** Where the first operand must lie for the result to be a number. */
  readonly domain: Interval | undefined;
}

/** A formula in order of evaluation: the results of `inputs` are numbered before the others. */
export interface Steps {
  readonly inputs: readonly Linear[];
  readonly operations: readonly Operation[];
}

const NOT_NEGATIVE: Interval = [0, Infinity];
const DOMAINS: Partial<Record<UnaryOperator, Interval>> = {
  sqrt: NOT_NEGATIVE,
  log: NOT_NEGATIVE,
  asin: [-1, 1],
  acos: [-1, 1],
};

/**
 * By how many whole turns the term jumps where `atan2` does. It is 0 for `cos(6 * atan2(y, x))`,
 * which is smooth, and NaN where the jump is something else.
 */
function turnsOf(term: Expression, turns: (operand: Expression) => number): number {
  const [first, second] = operandsOf(term).map(turns);
  const operator = nameOf(term);
  if (operator === 'atan2' && first === 0 && second === 0) return 1;
  if ((operator === 'sin' || operator === 'cos') && Number.isInteger(first)) return 0;
  if (operator === '+' || operator === '-') return BINARY[operator](first, second);
  if (term.kind === 'binary' && operator === '*' && term.left.kind === 'constant') {
    return term.left.value * second;
  }
  return operandsOf(term).every((operand) => turns(operand) === 0) ? 0 : NaN;
}

function operationOf(term: Expression, operands: number[], isPeriodic: boolean): Operation {
  const name = isSquare(term) ? 'square' : nameOf(term);
  const operation = (apply: Operation['apply'], enclose: Rule, domain?: Interval): Operation => ({
    name,
    operands,
    apply,
    enclose,
    domain,
  });
  switch (term.kind) {
    case 'unary':
      return operation(UNARY[term.operator], UNARY_RULES[term.operator], DOMAINS[term.operator]);
    case 'binary': {
      const { operator, right } = term;
      const isRoot =
        operator === '^' && !(right.kind === 'constant' && Number.isInteger(right.value));
      const enclose = operator === 'atan2' && isPeriodic ? continuedAngle : BINARY_RULES[operator];
      return operation(BINARY[operator], enclose, isRoot ? NOT_NEGATIVE : undefined);
    }
    case 'lookup':
      return operation((at) => interpolate(term.table, at), lookupRule(term.table));
    default:
      return operation((test, ifTrue, ifFalse) => (test === 0 ? ifFalse : ifTrue), choiceRule);
  }
}

/** Each distinct part of the term, after its operands. Linear forms are not taken apart. */
export function partsOf(root: Expression, terms: Terms): Expression[] {
  const parts = new Set<Expression>();
  const visit = (term: Expression): void => {
    if (parts.has(term)) return;
    if (!terms.linearOf(term)) operandsOf(term).forEach(visit);
    parts.add(term);
  };
  visit(root);
  return [...parts];
}

export function stepsOf(root: Expression, terms: Terms): Steps {
  const parts = partsOf(root, terms);
  const others = parts.filter((part) => !terms.linearOf(part));
  const ordered = [...parts.filter((part) => terms.linearOf(part)), ...others];
  const slots = new Map(ordered.map((part, slot) => [part, slot]));
  const turns = new Map<Expression, number>();
  const knownTurns = (term: Expression): number => turns.get(term) ?? 0;
  for (const part of others) turns.set(part, turnsOf(part, knownTurns));
  return {
    inputs: parts.flatMap((part) => terms.linearOf(part) ?? []),
    operations: others.map((part) => {
      const operands = operandsOf(part).map((operand) => slots.get(operand) ?? 0);
      return operationOf(part, operands, knownTurns(root) === 0);
    }),
  };
}
