import {
  BINARY,
  type BinaryOperator,
  interpolate,
  type Table,
  UNARY,
  type UnaryOperator,
} from '../../expression/syntax.ts';
import {
  clamped,
  cosine,
  EVERYTHING,
  holdsPhase,
  holdsZero,
  hull,
  type Interval,
  magnitude,
  monotone,
  negated,
  ONE,
  power,
  product,
  reciprocal,
  sine,
  square,
  sum,
  ZERO,
} from './interval.ts';

/** The bounds of an operation's result, then of its derivative by each operand. */
export type Enclosure = readonly [value: Interval, ...slopes: Interval[]];

export type Rule = (a: Interval, b: Interval, c: Interval) => Enclosure;

const MINUS_ONE = negated(ONE);

/** A condition, which jumps unless it is known to hold or to fail. */
function condition(holds: boolean, fails: boolean): Enclosure {
  return holds || fails ? [holds ? ONE : ZERO, ZERO, ZERO] : [[0, 1], EVERYTHING, EVERYTHING];
}

const isFalse = (a: Interval): boolean => a[0] === 0 && a[1] === 0;
const isTrue = (a: Interval): boolean => !holdsZero(a);
const areApart = (a: Interval, b: Interval): boolean => a[1] < b[0] || b[1] < a[0];
const areEqual = (a: Interval, b: Interval): boolean => a[0] === b[1] && a[1] === b[0];
const arcSlope = (a: Interval): Interval => power(sum(ONE, negated(square(a))), -0.5);

export const UNARY_RULES: Record<UnaryOperator, Rule> = {
  negate: (a) => [negated(a), MINUS_ONE],
  not: (a) => condition(isFalse(a), isTrue(a)),
  sin: (a) => [sine(a), cosine(a)],
  cos: (a) => [cosine(a), negated(sine(a))],
  tan(a) {
    if (holdsPhase(a, Math.PI / 2, Math.PI)) return [EVERYTHING, EVERYTHING];
    const value = monotone(Math.tan, a);
    return [value, sum(ONE, square(value))];
  },
  asin: (a) => [monotone(Math.asin, a), arcSlope(a)],
  acos: (a) => [monotone(Math.acos, a), negated(arcSlope(a))],
  atan: (a) => [monotone(Math.atan, a), reciprocal(sum(ONE, square(a)))],
  sinh: (a) => [monotone(Math.sinh, a), monotone(Math.cosh, magnitude(a))],
  cosh: (a) => [monotone(Math.cosh, magnitude(a)), monotone(Math.sinh, a)],
  tanh: (a) => [monotone(Math.tanh, a), power(monotone(Math.cosh, magnitude(a)), -2)],
  exp: (a) => [monotone(Math.exp, a), monotone(Math.exp, a)],
  log: (a) => [monotone(Math.log, a), reciprocal(a)],
  sqrt(a) {
    const value = monotone(Math.sqrt, a);
    return [value, reciprocal(sum(value, value))];
  },
  abs: (a) => [magnitude(a), [a[0] >= 0 ? 1 : -1, a[1] > 0 || a[0] >= 0 ? 1 : -1]],
  floor(a) {
    const value = monotone(UNARY.floor, a);
    return [value, value[0] === value[1] ? ZERO : EVERYTHING];
  },
};

function raised(base: Interval, exponent: Interval): Enclosure {
  const [low, high] = exponent;
  if (low === high) return [power(base, low), product(exponent, power(base, low - 1)), ZERO];
  const positive = clamped(base, 0, Infinity);
  const logarithm = monotone(Math.log, positive);
  const value = monotone(Math.exp, product(exponent, logarithm));
  const byBase = product(value, product(exponent, reciprocal(positive)));
  return [value, byBase, product(value, logarithm)];
}

/** The angle of (x, y), continued past π where the box crosses the negative x axis. */
export function continuedAngle(y: Interval, x: Interval): Enclosure {
  if (holdsZero(x) && holdsZero(y)) return [[-Math.PI, Math.PI], EVERYTHING, EVERYTHING];
  const turn = x[1] < 0 && holdsZero(y) ? 2 * Math.PI : 0;
  const angles = y.flatMap((up) => x.map((across) => Math.atan2(up, across)));
  const continued = angles.map((angle) => (angle < 0 ? angle + turn : angle));
  const inverse = reciprocal(sum(square(x), square(y)));
  const value: Interval = [Math.min(...continued), Math.max(...continued)];
  return [value, product(x, inverse), negated(product(y, inverse))];
}

/** One of two operands: the first, the second, or at a kink either. */
function selected(value: Interval, isFirst: boolean, isSecond: boolean): Enclosure {
  if (isFirst) return [value, ONE, ZERO];
  return isSecond ? [value, ZERO, ONE] : [value, [0, 1], [0, 1]];
}

/** A side of a right triangle over its hypotenuse, which lies between `least` and `most`. */
function cosineTo(side: Interval, least: number, most: number): Interval {
  const low = side[0] / (side[0] < 0 ? least : most);
  const high = side[1] / (side[1] > 0 ? least : most);
  return [low > -1 ? low : -1, high < 1 ? high : 1];
}

export const BINARY_RULES: Record<BinaryOperator, Rule> = {
  '+': (a, b) => [sum(a, b), ONE, ONE],
  '-': (a, b) => [sum(a, negated(b)), ONE, MINUS_ONE],
  '*': (a, b) => [product(a, b), b, a],
  '/'(a, b) {
    const inverse = reciprocal(b);
    return [product(a, inverse), inverse, negated(product(a, square(inverse)))];
  },
  '^': raised,
  '<': (a, b) => condition(a[1] < b[0], a[0] >= b[1]),
  '<=': (a, b) => condition(a[1] <= b[0], a[0] > b[1]),
  '>': (a, b) => condition(a[0] > b[1], a[1] <= b[0]),
  '>=': (a, b) => condition(a[0] >= b[1], a[1] < b[0]),
  '==': (a, b) => condition(areEqual(a, b), areApart(a, b)),
  '!=': (a, b) => condition(areApart(a, b), areEqual(a, b)),
  '&&': (a, b) => condition(isTrue(a) && isTrue(b), isFalse(a) || isFalse(b)),
  '||': (a, b) => condition(isTrue(a) || isTrue(b), isFalse(a) && isFalse(b)),
  atan2: (y, x) =>
    x[0] < 0 && holdsZero(y) ? [[-Math.PI, Math.PI], EVERYTHING, EVERYTHING] : continuedAngle(y, x),
  min: (a, b) => selected([Math.min(a[0], b[0]), Math.min(a[1], b[1])], a[1] < b[0], b[1] < a[0]),
  max: (a, b) => selected([Math.max(a[0], b[0]), Math.max(a[1], b[1])], a[0] > b[1], b[0] > a[1]),
  hypot(a, b) {
    const first = magnitude(a);
    const second = magnitude(b);
    const least = BINARY.hypot(first[0], second[0]);
    const most = BINARY.hypot(first[1], second[1]);
    return [[least, most], cosineTo(a, least, most), cosineTo(b, least, most)];
  },
};

export const choiceRule: Rule = (test, ifTrue, ifFalse) => {
  if (isTrue(test)) return [ifTrue, ZERO, ONE, ZERO];
  if (isFalse(test)) return [ifFalse, ZERO, ZERO, ONE];
  return [hull(ifTrue, ifFalse), EVERYTHING, EVERYTHING, EVERYTHING];
};

export function lookupRule(table: Table): Rule {
  const { knots, values } = table;
  return (a) => {
    let value = monotone((at) => interpolate(table, at), a);
    const passesEnd = a[0] <= knots[0] || a[1] >= knots[knots.length - 1];
    let slopes: Interval = passesEnd ? ZERO : [Infinity, -Infinity];
    for (let knot = 0; knot < knots.length && knots[knot] <= a[1]; knot++) {
      if (knots[knot] >= a[0]) value = hull(value, [values[knot], values[knot]]);
      if (!(knots[knot + 1] >= a[0])) continue;
      const slope = (values[knot + 1] - values[knot]) / (knots[knot + 1] - knots[knot]);
      slopes = hull(slopes, [slope, slope]);
    }
    return [value, slopes];
  };
}
