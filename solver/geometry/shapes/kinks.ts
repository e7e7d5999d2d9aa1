import type { Vector } from '../../common/vector.ts';
import { type Expression, operandsOf } from '../../expression/syntax.ts';
import { eitherOf, type Region } from './region.ts';
import { below, fieldOf, type Site } from './site.ts';
import { partsOf } from './steps.ts';
import { nameOf, type Terms } from './terms.ts';

/** A part of a formula that is `ifNegative` where `test` is negative, and `otherwise` elsewhere. */
interface Kink {
  readonly test: Expression;
  readonly ifNegative: Expression;
  readonly otherwise: Expression;
}

/** Whether each of some terms is negative. */
type Signs = ReadonlyMap<Expression, boolean>;

/** How many kinks that cross one cell are followed. Further ones are left to subdivision. */
const MOST_NESTED = 8;

const KINKED = new Set(['abs', 'floor', 'min', 'max', '<', '<=', '>', '>=']);

const isKink = (term: Expression): boolean => KINKED.has(nameOf(term));

export const hasKinks = (term: Expression, terms: Terms): boolean =>
  partsOf(term, terms).some(isKink);

/**
 * A kink with smooth operands. One that tests a single term comes first, since that sign often
 * settles others: in the distance to a box, `max(a, 0)` and `max(b, 0)` settle `max(a, b)`.
 */
function nextKink(term: Expression, terms: Terms): Expression | undefined {
  const kinked = new Set<Expression>();
  const innermost: Expression[] = [];
  for (const part of partsOf(term, terms)) {
    const holdsKink = operandsOf(part).some((operand) => kinked.has(operand));
    if (holdsKink || isKink(part)) kinked.add(part);
    if (!holdsKink && isKink(part)) innermost.push(part);
  }
  const testsOneTerm = (part: Expression): boolean =>
    operandsOf(part).filter(({ kind }) => kind !== 'constant').length === 1;
  return innermost.find(testsOneTerm) ?? innermost.at(0);
}

function kinkOf(part: Expression, terms: Terms): Kink {
  const name = nameOf(part);
  const [left, right] = operandsOf(part);
  if (name === 'abs')
    return { test: left, ifNegative: terms.unary('negate', left), otherwise: left };
  if (name === 'min' || name === 'max') {
    const [a, b] = left.kind === 'constant' ? [right, left] : [left, right];
    const [ifNegative, otherwise] = name === 'min' ? [a, b] : [b, a];
    return { test: terms.binary('-', a, b), ifNegative, otherwise };
  }
  const [a, b] = name === '>' || name === '<=' ? [right, left] : [left, right];
  const isStrict = Number(name.length === 1);
  return {
    test: terms.binary('-', a, b),
    ifNegative: terms.constant(isStrict),
    otherwise: terms.constant(1 - isStrict),
  };
}

/**
 * Where a formula with kinks is negative. Within a small box few of the kinks are crossed, so
 * there it unfolds into a few smooth branches, which are kept for the next box.
 */
class Folded {
  private readonly term: Expression;
  private readonly site: Site;
  /** What the way to this branch has taken for granted. */
  private readonly signs: Signs;
  private readonly part: Expression | undefined;
  private readonly kink: Kink | undefined;
  private readonly branches = new Map<Expression, Folded>();

  constructor(term: Expression, site: Site, signs: Signs = new Map()) {
    this.term = term;
    this.site = site;
    this.signs = signs;
    this.part = nextKink(term, site.terms);
    this.kink =
      this.part && nameOf(this.part) !== 'floor' ? kinkOf(this.part, site.terms) : undefined;
  }

  whole(): Region {
    return below(this.term, this.site.terms.constant(0), this.site);
  }

  unfold(low: Vector, high: Vector, nesting: number): Region {
    const kink = this.kink ?? this.stepIn(low, high);
    if (!kink || nesting === MOST_NESTED) return this.whole();
    const isNegative = this.knownSign(kink) ?? this.signIn(kink, low, high);
    if (isNegative !== undefined) return this.branch(kink, isNegative).unfold(low, high, nesting);
    return eitherOf(
      below(kink.test, this.site.terms.constant(0), this.site),
      this.branch(kink, true).unfold(low, high, nesting + 1),
      this.branch(kink, false).unfold(low, high, nesting + 1),
    );
  }

  private knownSign({ test, ifNegative, otherwise }: Kink): boolean | undefined {
    const { signs, part } = this;
    const [first, second] = [signs.get(ifNegative), signs.get(otherwise)];
    if (first === undefined || second === undefined || first === second) return signs.get(test);
    // Of two terms that differ in sign, `min` takes the negative one and `max` the other.
    return part && nameOf(part) === 'max' ? second : first;
  }

  private signIn({ test }: Kink, low: Vector, high: Vector): boolean | undefined {
    const { least, most } = fieldOf(test, this.site).bounds(low, high);
    return most < 0 || least >= 0 ? most < 0 : undefined;
  }

  /** The kink of a `floor`, if the box has no more than one of its steps. */
  private stepIn(low: Vector, high: Vector): Kink | undefined {
    if (this.part?.kind !== 'unary') return undefined;
    const { terms } = this.site;
    const { operand } = this.part;
    const { least, most } = fieldOf(operand, this.site).bounds(low, high);
    const step = Math.floor(most);
    if (!(least >= step - 1 && Number.isFinite(step))) return undefined;
    const otherwise = terms.constant(step);
    const test = terms.binary('-', operand, otherwise);
    return { test, ifNegative: terms.constant(step - 1), otherwise };
  }

  private branch(kink: Kink, isNegative: boolean): Folded {
    const replacement = isNegative ? kink.ifNegative : kink.otherwise;
    let branch = this.branches.get(replacement);
    if (!branch) {
      const replace = (term: Expression) => (term === this.part ? replacement : undefined);
      const signs = this.kink ? new Map(this.signs).set(kink.test, isNegative) : this.signs;
      branch = new Folded(this.site.terms.rewrite(this.term, replace), this.site, signs);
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
