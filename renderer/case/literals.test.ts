import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseExpression } from '../../solver/expression/parse.ts';
import { withAmountAdded } from './literals.ts';

const added = (value, amount) => withAmountAdded({ value }, ['value'], amount).value;

test.each([
  [0.1, 0.2, 0.3],
  ['200 um', 1e-5, '210 um'],
  ['bore / 2', 0.5, 'bore / 2 + 0.5'],
  ['bore / 2 + 0.5', -0.5, 'bore / 2'],
  ['a < 1 ? 2 : 3', -1, '(a < 1 ? 2 : 3) - 1'],
])('%j and %j make %j', (value, amount, expected) => expect(added(value, amount)).toBe(expected));

test('a parameter that stands alone is changed itself', () => {
  const data = { parameters: { bore: '2 mm' }, radius: 'bore' };
  expect(withAmountAdded(data, ['radius'], 1e-3, true)).toEqual({
    ...data,
    parameters: { bore: '3 mm' },
  });
});

test('any expression grows by the amount, however often', () => {
  const term = fc.constantFrom('2', '3 mm', '-1', '(1 + 2)', 'max(1, 4 - 2)', '1e-3', '20 degC');
  const operator = fc.constantFrom(' + ', ' - ', ' * ', ' / ', ' && ', ' ? 5 : ');
  const expression = fc
    .tuple(term, fc.array(fc.tuple(operator, term), { maxLength: 3 }))
    .map((parts) => parts.flat(2).join(''));
  const valueOf = (value) => parseExpression(String(value)).value;
  const property = fc.property(expression, fc.integer({ min: -9, max: 9 }), (text, amount) => {
    const twice = added(added(text, amount), 0.5);
    expect(valueOf(twice) - valueOf(text)).toBeCloseTo(amount + 0.5, 4);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
