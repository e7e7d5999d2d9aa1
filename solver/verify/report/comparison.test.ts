import { expect, test } from 'vitest';
import { compare, holds, near } from './comparison.ts';

test("an order must come within 0.2 of the paper's, or of the method's if that is less", () => {
  const holdsWith = (order, inTheory) =>
    holds(compare('u', [2 ** order, 1], [0.1, 2.5], { inTheory, isSameProblem: false }));
  expect([holdsWith(2.31), holdsWith(2.29), holdsWith(NaN)]).toEqual([true, false, false]);
  expect([holdsWith(1.81, 2), holdsWith(1.79, 2), holdsWith(2.31, 3)]).toEqual([true, false, true]);
});

test("an error may be twice the paper's where the problem is the same", () => {
  const holdsWith = (error) =>
    holds(compare('u', [4 * error, error], [1, 2], { isSameProblem: true }));
  expect([2, 2.01].map(holdsWith)).toEqual([true, false]);
});

test('a figure may lie on either side of a negative one', () => {
  const figures = [-104, -102, -98, -96].map((ours) => near('λ', ours, -100, 0.03));
  expect(figures.map(holds)).toEqual([false, true, true, false]);
});
