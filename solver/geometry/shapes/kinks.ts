import type { Vector } from '../../common/vector.ts';
import type { BinaryOperator, Expression } from '../../expression/syntax.ts';
import { below, fieldOf, type Site } from './site.ts';
import { eitherOf, type Region } from './region.ts';
import { partsOf } from './steps.ts';
import type { Terms } from './terms.ts';

/** A part of a formula that is `ifNegative` where `test` is negative, and `otherwise` elsewhere. */
interface Kink {
  readonly test: Expression;
  readonly ifNegative: Expression;
  readonly otherwise: Expression;
}

/** How many kinks that cross one cell are followed. Further ones are left to subdivision. */
const MOST_NESTED = 6;

const KINKED = new Set<string>(['abs', 'floor', 'min', 'max', '<', '<=', '>', '>=']);

const isKink = (term: Expression): boolean => 'operator' in term && KINKED.has(term.operator);

export const hasKinks = (term: Expression, terms: Terms): boolean =>
  partsOf(term, terms).some(isKink);

function binaryKink(operator: BinaryOperator, a: Expression, b: Expression, terms: Terms): Kink {
  const [yes, no] = [terms.constant(1), terms.constant(0)];
  const test =
    operator === '>' || operator === '<=' ? terms.binary('-', b, a) : terms.binary('-', a, b);
  if (operator === 'min') return { test, ifNegative: a, otherwise: b };
  if (operator === 'max') return { test, ifNegative: b, otherwise: a };
  const isStrict = operator === '<' || operator === '>';
  return { test, ifNegative: isStrict ? yes : no, otherwise: isStrict ? no : yes };
}

/**
 * Where a formula with kinks is negative. Within a small box few of the kinks are crossed, so
 * there it unfolds into a few smooth branches, which are kept for the next box.
 */
class Folded {
  private readonly term: Expression;
  private readonly site: Site;
  /** The innermost kink, whose operands are smooth. */
  private readonly part: Expression | undefined;
  private readonly branches = new Map<Expression, Folded>();
  private kink: Kink | undefined;

  constructor(term: Expression, site: Site) {
    this.term = term;
    this.site = site;
    this.part = partsOf(term, site.terms).find(isKink);
  }

  whole(): Region {
    return below(this.term, this.site.terms.constant(0), this.site);
  }

  unfold(low: Vector, high: Vector, nesting: number): Region {
    const kink = nesting < MOST_NESTED ? this.kinkIn(low, high) : undefined;
    if (!kink) return this.whole();
    const { site } = this;
    const { least, most } = fieldOf(kink.test, site).bounds(low, high);
    if (most < 0) return this.branch(kink.ifNegative).unfold(low, high, nesting);
    if (least >= 0) return this.branch(kink.otherwise).unfold(low, high, nesting);
    return eitherOf(
      below(kink.test, site.terms.constant(0), site),
      this.branch(kink.ifNegative).unfold(low, high, nesting + 1),
      this.branch(kink.otherwise).unfold(low, high, nesting + 1),
    );
  }

  private kinkIn(low: Vector, high: Vector): Kink | undefined {
    const { part } = this;
    const { terms } = this.site;
    if (part?.kind === 'binary') {
      return (this.kink ??= binaryKink(part.operator, part.left, part.right, terms));
    }
    if (part?.kind !== 'unary') return undefined;
    const { operand } = part;
    if (part.operator === 'abs') {
      this.kink ??= {
        test: operand,
        ifNegative: terms.unary('negate', operand),
        otherwise: operand,
      };
      return this.kink;
    }
    const { least, most } = fieldOf(operand, this.site).bounds(low, high);
    const step = Math.floor(most);
    if (!(least >= step - 1 && Number.isFinite(step))) return undefined;
    const otherwise = terms.constant(step);
    const test = terms.binary('-', operand, otherwise);
    return { test, ifNegative: terms.constant(step - 1), otherwise };
  }

  private branch(replacement: Expression): Folded {
    let branch = this.branches.get(replacement);
    if (!branch) {
      const replace = (term: Expression) => (term === this.part ? replacement : undefined);
      branch = new Folded(this.site.terms.rewrite(this.term, replace), this.site);
      this.branches.set(replacement, branch);
    }
    return branch;
  }
}

/** Where `left` is below `right`, though either may have kinks. */
export function foldedBelow(left: Expression, right: Expression, site: Site): Region {
  const term = site.terms.binary('-', left, right);
  const folded = new Folded(term, site);
  const whole = folded.whole();
  if (typeof whole === 'boolean' || whole.kind !== 'field') return whole;
  if (!hasKinks(term, site.terms)) return whole;
  return { ...whole, unfold: (low, high) => folded.unfold(low, high, 0) };
}
