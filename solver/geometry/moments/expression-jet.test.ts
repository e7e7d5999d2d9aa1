import { expect, test } from 'vitest';
import { compileExpression } from '../../expression/evaluate.ts';
import { parseExpression } from '../../expression/parse.ts';
import { expressionJet } from './expression-jet.ts';
import { Jets } from './jets.ts';
import { Monomials } from './monomials.ts';

const CENTRE = [0.4, 0.7];
const REACH = 0.02;
const monomials = Monomials.of(2, 9);
const tables = new Map([['ramp', { knots: [0, 0.41, 1], values: [1, 3, 2] }]]);

function expand(text) {
  const expression = parseExpression(text, { variables: ['x', 'y'], tables });
  const jets = new Jets(monomials, [REACH, REACH]);
  const [x, y] = CENTRE.map((value, axis) => jets.constant(value).with(1 + axis, 1));
  return {
    jet: expressionJet(jets, expression, { x, y }),
    evaluate: compileExpression(expression, ['x', 'y']),
  };
}

test.each([
  ...[
    'sin',
    'cos',
    'tan',
    'asin',
    'acos',
    'atan',
    'sinh',
    'cosh',
    'tanh',
    'exp',
    'log',
    'sqrt',
  ].map((name) => `${name}(x * y + 0.1)`),
  '-x / y + (x - 0.4)^3 + y^-2 + x^1.5 + x^y',
  'atan2(y, -x) + hypot(x, y, 1)',
  'abs(x - y) + min(x, y) * max(x, y) + floor(3 * y) + ramp(y)',
  'x < y && !(y > 1) || x == 2 ? x * y : abs(x - 0.4)',
  'tanh(2000 * x) * y',
])('the jet of %s is its Taylor series', (text) => {
  const { jet, evaluate } = expand(text);
  for (const offset of [
    [REACH, -REACH],
    [-REACH / 2, -REACH],
    [REACH, REACH / 3],
  ]) {
    const sum = monomials
      .valuesAt(offset)
      .reduce((total, value, index) => total + value * jet[index], 0);
    expect(sum).toBeCloseTo(evaluate([CENTRE[0] + offset[0], CENTRE[1] + offset[1]]), 11);
  }
});

test.each([
  'abs(x - 0.41)',
  'min(x + 0.31, y)',
  'floor(2.45 * x)',
  'x < 0.39 ? y : 2 * y',
  'ramp(x)',
  'atan2(y - 0.705, -x)',
  'sqrt(-x)',
])('%s has no jet here', (text) => {
  expect(expand(text).jet.some(Number.isNaN)).toBe(true);
});
