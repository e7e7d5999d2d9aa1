import { expect, test } from 'vitest';
import { constantOf } from './constants.ts';

const data = {
  parameters: { inset: 'length / 6', length: '6 mm', valve: 'min(1, t)', start: 'tide(0)' },
  tables: { tide: { file: 'tide.csv' } },
};

test('an expression of parameters and units has its value in SI', () => {
  expect(constantOf(data, '2 * inset + 1 cm')).toBeCloseTo(0.012, 15);
});

test.each(['valve', 'x', 'start + 1', 'unknown', '1 +', '1 / 0'])('%s has no value', (text) => {
  expect(constantOf(data, text)).toBeUndefined();
});
