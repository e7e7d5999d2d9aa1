import { AXIS_NAMES } from '../../common/vector.ts';
import type { Expression, UnaryOperator } from '../../expression/syntax.ts';
import { foldedBelow, hasKinks } from './kinks.ts';
import { allOf, anyOf, complement, eitherOf, type Region } from './region.ts';
import { fieldOf, type Site } from './site.ts';
import { evenBase, isConstant, isSquare, nameOf } from './terms.ts';

type Binary = Extract<Expression, { kind: 'binary' }>;

/** Keeps a long product, or `abs` within `abs`, from growing exponentially. */
const MOST_DOUBLINGS = 4;

/** The inverses of rising functions. A bound beyond a function's range has an infinite inverse. */
const INVERSES: Partial<Record<UnaryOperator, (bound: number) => number>> = {
  exp: (bound) => Math.log(Math.max(bound, 0)),
  log: Math.exp,
  sinh: Math.asinh,
  tanh: (bound) => Math.atanh(Math.min(Math.max(bound, -1), 1)),
};

function isSumOfSquares(term: Expression): boolean {
  if (term.kind !== 'binary') return false;
  const { operator, left, right } = term;
  if (operator === '+') return isSumOfSquares(left) && isSumOfSquares(right);
  if (operator === '*') return left.kind === 'constant' && left.value > 0 && isSumOfSquares(right);
  if (operator === '/') return right.kind === 'constant' && right.value > 0 && isSumOfSquares(left);
  return isSquare(term);
}

/**
 * Turns inequalities into booleans of smooth fields. Thus `max(f, g) < 0` keeps its edge, and
 * `abs(f) - e < 0` and `f^2 - e < 0` have a field for each side, however thin the wall.
 */
class Inequalities {
  private readonly site: Site;
  /** Whether equality counts too. It matters, as a branch may be constant over a volume. */
  private readonly withTies: boolean;

  /** How many of the operations undone so far each needed their operand twice. */
  private readonly doublings: number;

  constructor(site: Site, withTies = false, doublings = 0) {
    this.doublings = doublings;
    this.site = site;
    this.withTies = withTies;
  }

  below(term: Expression, bound: Expression): Region {
    const { site } = this;
    if (bound.kind === 'constant' && !Number.isFinite(bound.value)) return bound.value > 0;
    const canOpen =
      this.doublings <= MOST_DOUBLINGS &&
      !site.terms.linearOf(term) &&
      !hasKinks(bound, site.terms);
    const opened = canOpen ? this.opened(term, bound) : undefined;
    if (opened !== undefined) return opened;
    return this.withTies
      ? complement(foldedBelow(bound, term, site))
      : foldedBelow(term, bound, site);
  }

  above(term: Expression, bound: Expression): Region {
    return complement(
      new Inequalities(this.site, !this.withTies, this.doublings).below(term, bound),
    );
  }

  /** The inequality with the outermost operation of `term` undone, if that can be done. */
  private opened(term: Expression, bound: Expression): Region | undefined {
    if (term.kind === 'binary') return this.openedBinary(term, bound);
    if (term.kind === 'choice') {
      const [ifTrue, ifFalse] = [term.ifTrue, term.ifFalse].map((arm) => this.below(arm, bound));
      return eitherOf(holds(term.condition, this.site), ifTrue, ifFalse);
    }
    if (term.kind !== 'unary') return undefined;
    if (term.operator === 'abs') return this.within(term.operand, bound);
    // Other roots stay, since they make distances.
    const isRootOfAbs = term.operator === 'sqrt' && nameOf(term.operand) === 'abs';
    const inverse = isRootOfAbs ? (root: number) => root * Math.abs(root) : INVERSES[term.operator];
    if (!inverse || bound.kind !== 'constant') return undefined;
    return this.below(term.operand, this.site.terms.constant(inverse(bound.value)));
  }

  private openedBinary(term: Binary, bound: Expression): Region | undefined {
    const { terms } = this.site;
    const { operator, left, right } = term;
    switch (operator) {
      case 'min':
        return anyOf([this.below(left, bound), this.below(right, bound)]);
      case 'max':
        return allOf([this.below(left, bound), this.below(right, bound)]);
      case '+':
      case '-':
        return this.openedSum(term, bound);
      case '*':
        if (left.kind !== 'constant') return this.openedProduct(term, bound);
        return this.scaled(right, terms.binary('/', bound, left), left.value);
      case '/':
        if (right.kind !== 'constant') return this.openedProduct(term, bound);
        return this.scaled(left, terms.binary('*', right, bound), right.value);
      case '^':
        return this.openedPower(term, bound);
      default:
        return undefined;
    }
  }

  private doubled(): Inequalities {
    return new Inequalities(this.site, this.withTies, this.doublings + 1);
  }

  private scaled(term: Expression, bound: Expression, factor: number): Region {
    return factor > 0 ? this.below(term, bound) : this.above(term, bound);
  }

  private within(term: Expression, bound: Expression): Region {
    if (bound.kind === 'constant' && bound.value < 0) return false;
    const opposite = this.site.terms.unary('negate', bound);
    const twice = this.doubled();
    return allOf([twice.below(term, bound), twice.above(term, opposite)]);
  }

  /** Moves a constant, or the smooth one of two terms, over to the bound. */
  private openedSum(term: Binary, bound: Expression): Region | undefined {
    const { terms } = this.site;
    const { operator, left, right } = term;
    const moves = (moved: Expression, kept: Expression): boolean =>
      moved.kind === 'constant' || (hasKinks(kept, terms) && !hasKinks(moved, terms));
    if (moves(right, left)) {
      return this.below(left, terms.binary(operator === '+' ? '-' : '+', bound, right));
    }
    if (moves(left, right)) {
      return operator === '+'
        ? this.below(right, terms.binary('-', bound, left))
        : this.above(right, terms.binary('-', left, bound));
    }
    // f² - g with g above zero is a wall of varying thickness.
    if (operator === '-' && left.kind === 'binary' && isSquare(left)) {
      const limit = terms.binary('+', right, bound);
      const { least } = fieldOf(limit, this.site).bounds([0, 0, 0], this.site.size);
      if (least > 0) return this.within(left.left, terms.unary('sqrt', limit));
    }
    // A distance is nearer to linear than its square, and matches that of a sphere or a cylinder.
    if (bound.kind !== 'constant' || bound.value <= 0 || !isSumOfSquares(term)) return undefined;
    return this.below(terms.unary('sqrt', term), terms.unary('sqrt', bound));
  }

  /** A product is negative where its factors differ in sign. */
  private openedProduct({ left, right }: Binary, bound: Expression): Region | undefined {
    if (!isConstant(bound, 0)) return undefined;
    const twice = this.doubled();
    return anyOf([
      allOf([twice.below(left, bound), twice.above(right, bound)]),
      allOf([twice.above(left, bound), twice.below(right, bound)]),
    ]);
  }

  private openedPower(term: Binary, bound: Expression): Region | undefined {
    const { left, right } = term;
    if (right.kind !== 'constant' || right.value <= 0 || bound.kind !== 'constant')
      return undefined;
    const root = Math.sign(bound.value) * Math.abs(bound.value) ** (1 / right.value);
    const rootTerm = this.site.terms.constant(root);
    if (evenBase(term)) return this.within(left, rootTerm);
    return Number.isInteger(right.value) ? this.below(left, rootTerm) : undefined;
  }
}

/** Where a condition is not zero. */
function holds(condition: Expression, site: Site): Region {
  const zero = site.terms.constant(0);
  if (condition.kind === 'unary' && condition.operator === 'not') {
    return complement(holds(condition.operand, site));
  }
  if (condition.kind === 'binary') {
    const { operator, left, right } = condition;
    if (operator === '&&') return allOf([holds(left, site), holds(right, site)]);
    if (operator === '||') return anyOf([holds(left, site), holds(right, site)]);
    const excess = site.terms.binary('-', left, right);
    const comparison = new Inequalities(site, operator.endsWith('='));
    if (operator.startsWith('<')) return comparison.below(excess, zero);
    if (operator.startsWith('>')) return comparison.above(excess, zero);
  }
  const strict = new Inequalities(site);
  return anyOf([strict.below(condition, zero), strict.above(condition, zero)]);
}

/** The formula of a shape's own x, y and z as one of the domain's. */
export function placedFormula(formula: Expression, { terms, frame }: Site): Expression {
  const coordinates = terms.coordinates(frame);
  return terms.rewrite(formula, (term) =>
    term.kind === 'variable'
      ? coordinates[AXIS_NAMES.findIndex((name) => name === term.name)]
      : undefined,
  );
}

export const negativeRegion = (term: Expression, site: Site): Region =>
  new Inequalities(site).below(term, site.terms.constant(0));
