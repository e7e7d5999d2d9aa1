import { add, AXIS_NAMES, type Dimension, scale, type Vector } from '../../common/vector.ts';
import {
  binary,
  type BinaryOperator,
  choice,
  constant,
  type Expression,
  lookup,
  operandsOf,
  unary,
  type UnaryOperator,
  variable,
} from '../../expression/syntax.ts';
import type { Frame } from './frame.ts';

/** The function `slope · p + offset`. */
export interface Linear {
  readonly slope: Vector;
  readonly offset: number;
}

export const isConstant = (term: Expression, value: number): boolean =>
  term.kind === 'constant' && term.value === value;

export const nameOf = (term: Expression): string =>
  'operator' in term ? term.operator : term.kind;

export const isSquare = (term: Expression): boolean =>
  term.kind === 'binary' && term.operator === '^' && isConstant(term.right, 2);

/** The base of an even power. */
export function evenBase(term: Expression): Expression | undefined {
  if (term.kind !== 'binary' || term.operator !== '^') return undefined;
  const { left, right } = term;
  return right.kind === 'constant' && right.value > 0 && right.value % 2 === 0 ? left : undefined;
}

const withoutAbs = (term: Expression): Expression =>
  term.kind === 'unary' && term.operator === 'abs' ? term.operand : term;

/**
 * Builds expressions of position. Equal ones are the same object, and linear parts are gathered
 * into one form, in which large coordinates cancel before any point is evaluated.
 */
export class Terms {
  private readonly byKey = new Map<string, Expression>();
  private readonly ids = new Map<object, number>();
  private readonly linears = new Map<Expression, Linear>();
  private readonly dimension: Dimension;

  constructor(dimension: Dimension) {
    this.dimension = dimension;
  }

  linearOf(term: Expression): Linear | undefined {
    return this.linears.get(term);
  }

  constant(value: number): Expression {
    return this.linear([0, 0, 0], value);
  }

  linear([x, y, z]: Vector, offset: number): Expression {
    const slope: Vector = [x, y, this.dimension === 3 ? z : 0];
    const key = `${slope.join()},${offset}`;
    const known = this.byKey.get(key);
    if (known) return known;
    const term = AXIS_NAMES.reduce((sum, name, axis) => {
      if (slope[axis] === 0) return sum;
      return binary('+', sum, binary('*', constant(slope[axis]), variable(name)));
    }, constant(offset));
    this.byKey.set(key, term);
    this.linears.set(term, { slope, offset });
    return term;
  }

  /** The three coordinates of a frame. */
  coordinates({ rows, offset }: Frame): Expression[] {
    return rows.map((row, axis) => this.linear(row, offset[axis]));
  }

  unary(operator: UnaryOperator, operand: Expression): Expression {
    if (operator === 'negate') return this.binary('*', this.constant(-1), operand);
    if (operator === 'sqrt' && isSquare(operand)) return this.unary('abs', operandsOf(operand)[0]);
    return this.intern(unary(operator, operand));
  }

  binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
    return (
      this.gathered(operator, left, right) ??
      this.simplified(operator, left, right) ??
      this.intern(binary(operator, left, right))
    );
  }

  /** The expression rebuilt here, with the parts for which `replace` has an answer replaced. */
  rewrite(root: Expression, replace: (term: Expression) => Expression | undefined): Expression {
    const done = new Map<Expression, Expression>();
    const visit = (term: Expression): Expression => {
      const result = done.get(term) ?? replace(term) ?? this.rebuild(term, visit);
      done.set(term, result);
      return result;
    };
    return visit(root);
  }

  private rebuild(term: Expression, visit: (operand: Expression) => Expression): Expression {
    if (this.linears.has(term)) return term;
    switch (term.kind) {
      case 'constant':
      case 'variable':
        return this.intern(term);
      case 'unary':
        return this.unary(term.operator, visit(term.operand));
      case 'binary':
        return this.binary(term.operator, visit(term.left), visit(term.right));
      case 'choice':
        return this.intern(choice(visit(term.condition), visit(term.ifTrue), visit(term.ifFalse)));
      case 'lookup':
        return this.intern(lookup(term.table, visit(term.operand)));
    }
  }

  /** The result as one linear form, if it is one. */
  private gathered(operator: BinaryOperator, left: Expression, right: Expression) {
    const [a, b] = [this.linearOf(left), this.linearOf(right)];
    if (!a || !b) return undefined;
    if (operator === '+' || operator === '-') {
      const sign = operator === '+' ? 1 : -1;
      return this.linear(add(a.slope, scale(b.slope, sign)), a.offset + sign * b.offset);
    }
    if (operator === '*' && left.kind === 'constant') {
      return this.linear(scale(b.slope, left.value), left.value * b.offset);
    }
    if (operator === '/' && right.kind === 'constant' && right.value !== 0) {
      return this.linear(scale(a.slope, 1 / right.value), a.offset / right.value);
    }
    return undefined;
  }

  /** Identities that put constants first and bring kinks and squares into view. */
  private simplified(operator: BinaryOperator, left: Expression, right: Expression) {
    if (left.kind === 'constant' && right.kind === 'constant') return undefined;
    switch (operator) {
      case '+':
      case '-':
        if (isConstant(right, 0)) return left;
        return operator === '+' && isConstant(left, 0) ? right : undefined;
      case '*':
        if (right.kind === 'constant') return this.binary('*', right, left);
        if (left === right) return this.binary('^', left, this.constant(2));
        if (isConstant(left, 0)) return left;
        return isConstant(left, 1) ? right : undefined;
      case '^':
        if (withoutAbs(left) !== left && evenBase(binary('^', left, right))) {
          return this.binary('^', withoutAbs(left), right);
        }
        return isConstant(right, 1) ? left : undefined;
      case 'hypot':
        if (isConstant(left, 0)) return this.unary('abs', right);
        if (isConstant(right, 0)) return this.unary('abs', left);
        return this.intern(binary('hypot', withoutAbs(left), withoutAbs(right)));
      default:
        return undefined;
    }
  }

  private intern(term: Expression): Expression {
    if (term.kind === 'constant') return this.constant(term.value);
    if (this.linears.has(term)) return term;
    const parts = [...operandsOf(term), ...(term.kind === 'lookup' ? [term.table] : [])];
    const key = `${nameOf(term)} ${parts.map((part) => this.idOf(part)).join()}`;
    if (!this.byKey.has(key)) this.byKey.set(key, term);
    return this.byKey.get(key) ?? term;
  }

  private idOf(part: object): number {
    const id = this.ids.get(part) ?? this.ids.size;
    this.ids.set(part, id);
    return id;
  }
}
