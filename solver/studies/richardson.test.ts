import fc from 'fast-check';
import { expect, it } from 'vitest';
import { extrapolate } from './richardson.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });

it('recovers the order and the limit of a power law, at any resolutions', () => {
  const law = [between(0.6, 4), between(1.2, 3), between(1.2, 3), between(-5, 5)];
  const holds = (order, first, second, limit) => {
    const factors = [1, first, first * second];
    const values = factors.map((factor) => limit + 0.3 * factor ** -order);
    const found = extrapolate(factors, values, order);
    expect(found.order).toBeCloseTo(order, 6);
    expect(found.extrapolated).toBeCloseTo(limit, 6);
    expect(found.uncertainty).toBeCloseTo(1.25 * (values[2] - limit), 6);
  };
  fc.assert(fc.property(...law, holds), { seed: 1 });
});

it.each([
  [[1, 2, 1.5], { behaviour: 'oscillating', uncertainty: 1 }],
  [[1, 2, 5], { behaviour: 'diverging' }],
  [[3, 3, 3], { behaviour: 'constant', extrapolated: 3, uncertainty: 0 }],
  [[1, 4], { behaviour: 'assumed', extrapolated: 5, uncertainty: 3 }],
  [
    [0, 48, 51],
    { behaviour: 'converging', order: expect.closeTo(4), extrapolated: 52, uncertainty: 3 },
  ],
])('claims no more than %j shows', (values, expected) => {
  expect(extrapolate([1, 2, 4].slice(0, values.length), values, 2)).toEqual(expected);
});
