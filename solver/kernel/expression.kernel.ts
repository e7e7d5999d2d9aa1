import { BINARY, type Expression, interpolate, UNARY } from '../expression/syntax.ts';
import { abs, call, floor, max, min, sqrt } from './math.ts';
import type { Values } from './ports.ts';

type Node<Kind> = Extract<Expression, { kind: Kind }>;
type Variables = (name: string) => number;

const LARGEST_UNROLLED_POWER = 8;

const truth = (holds: boolean): number => (holds ? 1 : 0);

function power(base: number, exponent: number): number {
  return exponent === 1 ? base : base * power(base, exponent - 1);
}

function isSmallWholeNumber(expression: Expression): expression is Node<'constant'> {
  if (expression.kind !== 'constant') return false;
  const { value } = expression;
  return Number.isInteger(value) && value >= 1 && value <= LARGEST_UNROLLED_POWER;
}

function unaryValue({ operator, operand }: Node<'unary'>, variables: Variables): number {
  const a = valueOf(operand, variables);
  switch (operator) {
    case 'negate':
      return -a;
    case 'not':
      return truth(a === 0);
    case 'sqrt':
      return sqrt(a);
    case 'abs':
      return abs(a);
    case 'floor':
      return floor(a);
    default:
      return call(UNARY[operator], a);
  }
}

function binaryValue({ operator, left, right }: Node<'binary'>, variables: Variables): number {
  const a = valueOf(left, variables);
  if (operator === '^' && isSmallWholeNumber(right)) return power(a, right.value);
  const b = valueOf(right, variables);
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / b;
    case '<':
      return truth(a < b);
    case '<=':
      return truth(a <= b);
    case '>':
      return truth(a > b);
    case '>=':
      return truth(a >= b);
    case '&&':
      return truth(a !== 0 && b !== 0);
    case '||':
      return truth(a !== 0 || b !== 0);
    // The machine's min and max pass on a NaN only from their first operand.
    case 'min':
      return b <= Infinity ? min(a, b) : b;
    case 'max':
      return b <= Infinity ? max(a, b) : b;
    case 'hypot':
      return sqrt(a * a + b * b);
    default:
      return call(BINARY[operator], a, b);
  }
}

export function valueOf(expression: Expression, variables: Variables): number {
  switch (expression.kind) {
    case 'constant':
      return expression.value;
    case 'variable':
      return variables(expression.name);
    case 'unary':
      return unaryValue(expression, variables);
    case 'binary':
      return binaryValue(expression, variables);
    case 'choice':
      return valueOf(expression.condition, variables) === 0
        ? valueOf(expression.ifFalse, variables)
        : valueOf(expression.ifTrue, variables);
    case 'lookup':
      return call(
        (at) => interpolate(expression.table, at),
        valueOf(expression.operand, variables),
      );
  }
}

export interface ExpressionInputs {
  readonly result: Values;
  /** Where each site is, and at a boundary its normal. */
  readonly place: Values;
  readonly state: Values;
  readonly time: number;
}

export interface ExpressionSettings {
  /** One for each component of the result. */
  readonly expressions: readonly Expression[];
  /** The components of `place` and of `state`, by the variables that stand for them. */
  readonly placeNames: Readonly<Record<string, number>>;
  readonly stateNames: Readonly<Record<string, number>>;
}

export function evaluateExpressions(inputs: ExpressionInputs, settings: ExpressionSettings): void {
  const { placeNames, stateNames } = settings;
  const variables = (name: string): number => {
    if (name === 't') return inputs.time;
    if (name in placeNames) return inputs.place.at(placeNames[name]);
    return inputs.state.at(stateNames[name]);
  };
  const values = settings.expressions.map((expression) => valueOf(expression, variables));
  values.forEach((value, component) => inputs.result.set(component, value));
}
