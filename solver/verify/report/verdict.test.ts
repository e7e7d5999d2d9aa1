import { expect, test } from 'vitest';
import { near } from './comparison.ts';
import { fails, judge } from './verdict.ts';

test('only a declared shortfall that is a number does not fail', () => {
  const study = { shortfalls: [{ quantities: ['lift'], reason: 'A coarse grid' }] };
  const rows = [
    near('drag', 1, 1, 0.1),
    near('drag', 2, 1, 0.1),
    near('lift', 2, 1, 0.1),
    near('lift', NaN, 1, 0.1),
  ];
  const verdicts = judge(study, rows);
  expect(verdicts.map(({ holds }) => holds)).toEqual([true, false, false, false]);
  expect(verdicts.map(fails)).toEqual([false, true, false, true]);
});
