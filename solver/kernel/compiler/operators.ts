// What the rewrite turns a kernel's operators into. Plain values behave as they do in JavaScript.
import { type Comparison, Term } from './graph.ts';
import {
  compare,
  compute,
  inBranch,
  instruction,
  requireUnconditional,
  termOf,
} from './recording.ts';

export { registerTwin } from './twins.ts';

const PLAIN = {
  '+': (a: number, b: number) => a + b,
  '-': (a: number, b: number) => a - b,
  '*': (a: number, b: number) => a * b,
  '/': (a: number, b: number) => a / b,
  '<': (a: number, b: number) => a < b,
  '<=': (a: number, b: number) => a <= b,
  '>': (a: number, b: number) => a > b,
  '>=': (a: number, b: number) => a >= b,
  '===': (a: number, b: number) => a === b,
  '!==': (a: number, b: number) => a !== b,
};

type Operator = keyof typeof PLAIN;

export const TRACED_OPERATORS: readonly string[] = Object.keys(PLAIN);

const COMPARISONS = {
  '<': 'lt',
  '<=': 'le',
  '>': 'gt',
  '>=': 'ge',
  '===': 'eq',
  '!==': 'ne',
} satisfies Record<string, Comparison>;

/** Zeros and ones fold away, so that one formula serves any normal at no cost along an axis. */
function multiply(a: unknown, b: unknown): unknown {
  if (a === 0 || b === 0) return 0;
  if (a === 1) return b;
  return b === 1 ? a : compute('mul', a, b);
}

export function binary(operator: Operator, a: unknown, b: unknown): unknown {
  const isPlain = a === undefined || b === undefined || !(a instanceof Term || b instanceof Term);
  if (isPlain) return PLAIN[operator](a as number, b as number);
  switch (operator) {
    case '+':
      if (a === 0) return b;
      return b === 0 ? a : compute('add', a, b);
    case '-':
      return b === 0 ? a : compute('sub', a, b);
    case '*':
      return multiply(a, b);
    case '/':
      return compute('div', a, b);
    default:
      return compare(COMPARISONS[operator], a, b);
  }
}

export function negate(a: unknown): unknown {
  return a instanceof Term ? compute('neg', a) : -(a as number);
}

export function not(a: unknown): unknown {
  return a instanceof Term ? instruction('not', 'condition', [termOf(a, 'condition')]) : !a;
}

export function logical(operator: 'and' | 'or', a: unknown, b: () => unknown): unknown {
  if (!(a instanceof Term)) return operator === 'and' ? a && b() : a || b();
  const operands = [termOf(a, 'condition'), termOf(inBranch(b), 'condition')];
  return instruction(operator, 'condition', operands);
}

/** Selects entry by entry between two values, or two arrays or objects of one shape. */
function select(condition: Term, a: unknown, b: unknown): unknown {
  if (a === b) return a;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.map((entry, index) => select(condition, entry, b[index]));
  }
  if (typeof a === 'object' && a !== null && !(a instanceof Term)) {
    const pick = ([key, entry]: [string, unknown]): [string, unknown] => [
      key,
      select(condition, entry, Reflect.get(Object(b), key)),
    ];
    return Object.fromEntries(Object.entries(a).map(pick));
  }
  const isCondition = typeof a === 'boolean' || (a instanceof Term && a.type === 'condition');
  const type = isCondition ? 'condition' : 'number';
  return instruction('select', type, [termOf(a, type), termOf(b, type), condition]);
}

export function choose(condition: unknown, ifTrue: () => unknown, ifFalse: () => unknown): unknown {
  if (!(condition instanceof Term)) return condition ? ifTrue() : ifFalse();
  return select(termOf(condition, 'condition'), inBranch(ifTrue), inBranch(ifFalse));
}

/** Guards the test of an `if`, a loop or a `switch`. */
export function known(value: unknown): unknown {
  if (value instanceof Term)
    throw new Error('A kernel cannot branch on a traced value: use "? :".');
  return value;
}

/** Guards an assignment that stands inside an arm of `? :`, `&&` or `||`. */
export function assigned(value: unknown): unknown {
  requireUnconditional();
  return value;
}
