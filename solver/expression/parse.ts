import { resolveCall, resolveName, type Scope } from './names.ts';
import {
  binary,
  type BinaryOperator,
  choice,
  constant,
  type Expression,
  ExpressionError,
  operandsOf,
  unary,
} from './syntax.ts';
import { type Token, tokenize } from './tokens.ts';

const MOST_CHARACTERS = 20_000;
const MOST_NESTING = 100;
/** These two count with the parameters put in. */
const MOST_OPERATIONS = 20_000;
const MOST_DEPTH = 1000;

/** Left-associative operators, loosest first. */
const PRECEDENCE: readonly (readonly BinaryOperator[])[] = [
  ['||'],
  ['&&'],
  ['==', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', '/'],
];

class Parser {
  private readonly tokens: Token[];
  private readonly scope: Scope;
  private position = 0;
  private nesting = 0;

  constructor(text: string, scope: Scope) {
    this.tokens = tokenize(text, scope.standardDensity ?? (() => undefined));
    this.scope = scope;
  }

  parseWhole(): Expression {
    const expression = this.parseChoice();
    if (this.next.kind === 'end') return expression;
    const advice = this.next.text === ',' ? '; the decimal mark is a point' : '';
    throw new ExpressionError(`unexpected "${this.next.text}"${advice}`, this.next.offset);
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private accept(symbol: string): boolean {
    const found = this.next.kind === 'symbol' && this.next.text === symbol;
    if (found) this.position++;
    return found;
  }

  private expected(what: string): ExpressionError {
    const { kind, text, offset } = this.next;
    const found = kind === 'end' ? 'the expression ends' : `found "${text}"`;
    return new ExpressionError(`expected ${what}, but ${found}`, offset);
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.expected(`"${symbol}"`);
  }

  private nested(parse: () => Expression): Expression {
    if (++this.nesting > MOST_NESTING) {
      throw new ExpressionError(`it nests more than ${MOST_NESTING} deep`, this.next.offset);
    }
    const expression = parse();
    this.nesting--;
    return expression;
  }

  private parseInner(): Expression {
    return this.nested(() => this.parseChoice());
  }

  private parseChoice(): Expression {
    const condition = this.parseBinary(0);
    if (!this.accept('?')) return condition;
    const ifTrue = this.parseInner();
    this.expect(':');
    return choice(condition, ifTrue, this.parseInner());
  }

  private parseBinary(level: number): Expression {
    if (level === PRECEDENCE.length) return this.parseSigned();
    let left = this.parseBinary(level + 1);
    for (let count = 0; ; count++) {
      const { offset } = this.next;
      const operator = PRECEDENCE[level].find((symbol) => this.accept(symbol));
      if (!operator) return left;
      if (count > 0 && PRECEDENCE[level].includes('<')) {
        throw new ExpressionError('comparisons do not chain: write a < b && b < c', offset);
      }
      left = binary(operator, left, this.parseBinary(level + 1));
    }
  }

  private parseSigned(): Expression {
    const operand = (): Expression => this.nested(() => this.parseSigned());
    if (this.accept('+')) return operand();
    if (this.accept('!')) return unary('not', operand());
    if (!this.accept('-')) return this.parsePower();
    const token = this.next;
    if (token.kind !== 'number' || token.zero === 0) return unary('negate', operand());
    this.position++;
    return constant(token.zero - token.scaled);
  }

  private parsePower(): Expression {
    const base = this.parseValue();
    if (!this.accept('^') && !this.accept('**')) return base;
    const exponent = this.nested(() => this.parseSigned());
    return binary('^', base, exponent);
  }

  private parseValue(): Expression {
    const token = this.next;
    if (this.accept('(')) {
      const inner = this.parseInner();
      this.expect(')');
      return inner;
    }
    if (token.kind !== 'number' && token.kind !== 'name') throw this.expected('a value');
    this.position++;
    if (token.kind === 'number') return constant(token.scaled + token.zero);
    if (!this.accept('(')) return resolveName(token, this.scope);
    const operands = [this.parseInner()];
    while (this.accept(',')) operands.push(this.parseInner());
    this.expect(')');
    return resolveCall(token, operands, this.scope);
  }
}

function checkSize(root: Expression): void {
  const pending = [{ expression: root, depth: 0 }];
  for (let count = 0, item = pending.pop(); item; item = pending.pop()) {
    if (++count > MOST_OPERATIONS || item.depth > MOST_DEPTH) {
      const limits = `${MOST_OPERATIONS} operations, ${MOST_DEPTH} deep`;
      throw new ExpressionError(`it is too large (the limit is ${limits})`, 0);
    }
    const depth = item.depth + 1;
    for (const expression of operandsOf(item.expression)) pending.push({ expression, depth });
  }
}

/** Parses an expression, or throws an `ExpressionError`. */
export function parseExpression(text: string, scope: Scope = {}): Expression {
  if (text.length > MOST_CHARACTERS) {
    throw new ExpressionError(`it is longer than ${MOST_CHARACTERS} characters`, 0);
  }
  const expression = new Parser(text, scope).parseWhole();
  checkSize(expression);
  return expression;
}
