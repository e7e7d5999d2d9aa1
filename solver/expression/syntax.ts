const truth = (holds: boolean): number => (holds ? 1 : 0);

/** Every operation on one value. A condition is 1 or 0, and any value but 0 counts as true. */
export const UNARY = {
  negate: (a: number) => -a,
  not: (a: number) => truth(a === 0),
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  exp: Math.exp,
  log: Math.log,
  sqrt: Math.sqrt,
  abs: Math.abs,
  floor: Math.floor,
} as const;

/** Every operation on two values. Longer `min`, `max` and `hypot` calls are nested pairs. */
export const BINARY = {
  '+': (a: number, b: number) => a + b,
  '-': (a: number, b: number) => a - b,
  '*': (a: number, b: number) => a * b,
  '/': (a: number, b: number) => a / b,
  '^': (a: number, b: number) => a ** b,
  '<': (a: number, b: number) => truth(a < b),
  '<=': (a: number, b: number) => truth(a <= b),
  '>': (a: number, b: number) => truth(a > b),
  '>=': (a: number, b: number) => truth(a >= b),
  '==': (a: number, b: number) => truth(a === b),
  '!=': (a: number, b: number) => truth(a !== b),
  '&&': (a: number, b: number) => truth(a !== 0 && b !== 0),
  '||': (a: number, b: number) => truth(a !== 0 || b !== 0),
  atan2: Math.atan2,
  min: (a: number, b: number) => Math.min(a, b),
  max: (a: number, b: number) => Math.max(a, b),
  hypot: (a: number, b: number) => Math.sqrt(a * a + b * b),
} as const;

export type UnaryOperator = keyof typeof UNARY;
export type BinaryOperator = keyof typeof BINARY;

/** A piecewise-linear function. The knots increase, and the end values hold beyond them. */
export interface Table {
  /** Where it was read from. */
  readonly file?: string;
  readonly knots: readonly number[];
  readonly values: readonly number[];
}

/** An expression as plain data, with units applied, parameters put in and constants folded. */
export type Expression =
  | { readonly kind: 'constant'; readonly value: number }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: 'choice';
      readonly condition: Expression;
      readonly ifTrue: Expression;
      readonly ifFalse: Expression;
    }
  | { readonly kind: 'lookup'; readonly table: Table; readonly operand: Expression };

export const constant = (value: number): Expression => ({ kind: 'constant', value });

export const variable = (name: string): Expression => ({ kind: 'variable', name });

export function unary(operator: UnaryOperator, operand: Expression): Expression {
  if (operand.kind === 'constant') return constant(UNARY[operator](operand.value));
  return { kind: 'unary', operator, operand };
}

export function binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  if (left.kind === 'constant' && right.kind === 'constant') {
    return constant(BINARY[operator](left.value, right.value));
  }
  return { kind: 'binary', operator, left, right };
}

export const plus = (left: Expression, right: Expression): Expression => binary('+', left, right);
export const times = (left: Expression, right: Expression): Expression => binary('*', left, right);

export function choice(condition: Expression, ifTrue: Expression, ifFalse: Expression): Expression {
  if (condition.kind === 'constant') return condition.value === 0 ? ifFalse : ifTrue;
  return { kind: 'choice', condition, ifTrue, ifFalse };
}

export function lookup(table: Table, operand: Expression): Expression {
  if (operand.kind === 'constant') return constant(interpolate(table, operand.value));
  return { kind: 'lookup', table, operand };
}

export function interpolate({ knots, values }: Table, at: number): number {
  let low = 0;
  let high = knots.length - 1;
  if (at <= knots[low]) return values[low];
  if (at >= knots[high]) return values[high];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= at) low = middle;
    else high = middle;
  }
  const share = (at - knots[low]) / (knots[high] - knots[low]);
  return values[low] + share * (values[high] - values[low]);
}

export function operandsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'constant':
    case 'variable':
      return [];
    case 'unary':
    case 'lookup':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'choice':
      return [expression.condition, expression.ifTrue, expression.ifFalse];
  }
}

/** Monitors ask for the same expressions' variables at every step. */
const knownVariables = new WeakMap<Expression, ReadonlySet<string>>();

function namesIn(expression: Expression): string[] {
  return expression.kind === 'variable'
    ? [expression.name]
    : operandsOf(expression).flatMap(namesIn);
}

export function variablesOf(expression: Expression): ReadonlySet<string> {
  if (!knownVariables.has(expression)) knownVariables.set(expression, new Set(namesIn(expression)));
  return knownVariables.get(expression)!;
}

/** A fault in an expression's text, at a character offset. */
export class ExpressionError extends Error {
  readonly offset: number;

  constructor(cause: string, offset: number) {
    super(cause);
    this.name = 'ExpressionError';
    this.offset = offset;
  }
}

/** The expression with some of its variables replaced. */
export function substitute(
  expression: Expression,
  replacements: Readonly<Record<string, Expression>>,
): Expression {
  const inner = (operand: Expression): Expression => substitute(operand, replacements);
  switch (expression.kind) {
    case 'constant':
      return expression;
    case 'variable':
      return Object.hasOwn(replacements, expression.name)
        ? replacements[expression.name]
        : expression;
    case 'unary':
      return unary(expression.operator, inner(expression.operand));
    case 'binary':
      return binary(expression.operator, inner(expression.left), inner(expression.right));
    case 'choice':
      return choice(
        inner(expression.condition),
        inner(expression.ifTrue),
        inner(expression.ifFalse),
      );
    case 'lookup':
      return lookup(expression.table, inner(expression.operand));
  }
}
