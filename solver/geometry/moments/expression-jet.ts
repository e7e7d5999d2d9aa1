import {
  BINARY,
  type BinaryOperator,
  type Expression,
  interpolate,
  type Table,
  UNARY,
  type UnaryOperator,
} from '../../expression/syntax.ts';
import type { Jets } from './jets.ts';
import type { Series } from './monomials.ts';

/** A function with f'' = curvature · f. */
function harmonic(jets: Jets, a: Series, start: [number, number], curvature: number): Series {
  return jets.compose(a, (k, earlier) =>
    k < 2 ? start[k] : (curvature * earlier[k - 2]) / (k * (k - 1)),
  );
}

const divide = (jets: Jets, a: Series, b: Series): Series => jets.multiply(jets.power(b, -1), a);

const hypot = (jets: Jets, a: Series, b: Series): Series =>
  jets.power(jets.add(jets.power(a, 2), jets.power(b, 2)), 0.5);

/** The angle at the point, plus the arctangent of the turn from there, which starts at 0. */
function angle(jets: Jets, y: Series, x: Series): Series {
  if (!(jets.sign(x) > 0) && Number.isNaN(jets.sign(y))) return jets.rough();
  const across = jets.add(jets.scale(y, x[0]), x, -y[0]);
  const along = jets.add(jets.scale(x, x[0]), y, y[0]);
  return jets.compose(divide(jets, across, along), (k) => {
    if (k === 0) return Math.atan2(y[0], x[0]);
    return k % 2 === 0 ? 0 : (k % 4 === 1 ? 1 : -1) / k;
  });
}

const otherLeg = (jets: Jets, a: Series): Series =>
  jets.power(jets.add(jets.constant(1), jets.power(a, 2), -1), 0.5);

/** `value`, if the sign of `test` does not change in the box. */
const unlessSwitching = (jets: Jets, test: Series, value: Series): Series =>
  Number.isNaN(jets.sign(test)) ? jets.rough() : value;

const UNARY_JETS: Record<UnaryOperator, (jets: Jets, a: Series) => Series> = {
  negate: (jets, a) => jets.scale(a, -1),
  not: (jets, a) => unlessSwitching(jets, a, jets.constant(UNARY.not(a[0]))),
  sin: (jets, a) => harmonic(jets, a, [Math.sin(a[0]), Math.cos(a[0])], -1),
  cos: (jets, a) => harmonic(jets, a, [Math.cos(a[0]), -Math.sin(a[0])], -1),
  tan: (jets, a) => divide(jets, UNARY_JETS.sin(jets, a), UNARY_JETS.cos(jets, a)),
  asin: (jets, a) => angle(jets, a, otherLeg(jets, a)),
  acos: (jets, a) => angle(jets, otherLeg(jets, a), a),
  atan: (jets, a) => angle(jets, a, jets.constant(1)),
  sinh: (jets, a) => harmonic(jets, a, [Math.sinh(a[0]), Math.cosh(a[0])], 1),
  cosh: (jets, a) => harmonic(jets, a, [Math.cosh(a[0]), Math.sinh(a[0])], 1),
  // From f' = 1 - f², which does not overflow as sinh / cosh does.
  tanh: (jets, a) =>
    jets.compose(a, (k, earlier) => {
      if (k === 0) return Math.tanh(a[0]);
      const square = earlier.reduce((sum, term, at) => sum + term * earlier[k - 1 - at], 0);
      return (Number(k === 1) - square) / k;
    }),
  exp: (jets, a) => harmonic(jets, a, [Math.exp(a[0]), Math.exp(a[0])], 1),
  log: (jets, a) => jets.compose(a, (k) => (k === 0 ? Math.log(a[0]) : -((-1 / a[0]) ** k) / k)),
  sqrt: (jets, a) => jets.power(a, 0.5),
  abs: (jets, a) => jets.scale(a, jets.sign(a)),
  floor: (jets, a) =>
    unlessSwitching(jets, a.with(0, a[0] - Math.round(a[0])), jets.constant(Math.floor(a[0]))),
};

function power(jets: Jets, base: Series, exponent: Series): Series {
  if (jets.spread(exponent) === 0) return jets.power(base, exponent[0]);
  return UNARY_JETS.exp(jets, jets.multiply(exponent, UNARY_JETS.log(jets, base)));
}

function binaryJet(jets: Jets, operator: BinaryOperator, a: Series, b: Series): Series {
  switch (operator) {
    case '+':
      return jets.add(a, b);
    case '-':
      return jets.add(a, b, -1);
    case '*':
      return jets.multiply(a, b);
    case '/':
      return divide(jets, a, b);
    case '^':
      return power(jets, a, b);
    case 'atan2':
      return angle(jets, a, b);
    case 'hypot':
      return hypot(jets, a, b);
    case 'min':
    case 'max':
      return unlessSwitching(
        jets,
        jets.add(a, b, -1),
        BINARY[operator](a[0], b[0]) === a[0] ? a : b,
      );
    case '&&':
    case '||': {
      const truth = jets.constant(BINARY[operator](a[0], b[0]));
      return unlessSwitching(jets, a, unlessSwitching(jets, b, truth));
    }
    default:
      return unlessSwitching(jets, jets.add(a, b, -1), jets.constant(BINARY[operator](a[0], b[0])));
  }
}

function lookupJet(jets: Jets, table: Table, a: Series): Series {
  const spread = jets.spread(a);
  const { knots, values } = table;
  if (Number.isNaN(spread) || knots.some((knot) => Math.abs(knot - a[0]) < spread))
    return jets.rough();
  const next = knots.findIndex((knot) => knot > a[0]);
  const slope = next < 1 ? 0 : (values[next] - values[next - 1]) / (knots[next] - knots[next - 1]);
  return jets.scale(a, slope).with(0, interpolate(table, a[0]));
}

/** The jet of an expression, from those of its variables. */
export function expressionJet(
  jets: Jets,
  expression: Expression,
  variables: Readonly<Record<string, Series>>,
): Series {
  const of = (operand: Expression): Series => expressionJet(jets, operand, variables);
  switch (expression.kind) {
    case 'constant':
      return jets.constant(expression.value);
    case 'variable':
      return variables[expression.name];
    case 'unary':
      return UNARY_JETS[expression.operator](jets, of(expression.operand));
    case 'binary':
      return binaryJet(jets, expression.operator, of(expression.left), of(expression.right));
    case 'choice': {
      const condition = of(expression.condition);
      const branch = condition[0] === 0 ? expression.ifFalse : expression.ifTrue;
      return unlessSwitching(jets, condition, of(branch));
    }
    case 'lookup':
      return lookupJet(jets, expression.table, of(expression.operand));
  }
}
