import { expect, test } from 'vitest';
import { convergence, describeTable, holds } from './comparison.ts';
import { paper } from './schwartz-2015/paper.ts';

test('an order that falls short is marked', () => {
  const row = (fine) => ({
    quantity: 'l1',
    ours: convergence(1, fine),
    paper: { error: 0.2, order: 2.1 },
  });
  expect([row(0.25), row(0.3), row(NaN)].map(holds)).toEqual([true, false, false]);
  const lines = describeTable({ title: 'Table 1', rows: [row(0.25), row(0.5)] }).split('\n');
  expect(lines[2]).toMatch(/^l1 +2.50e-1 +2.00e-1 +2.00 +2.10 +1.90$/);
  expect(lines[3]).toMatch(/FALLS SHORT$/);
});

test('the moments of an ellipse have the errors of Schwartz et al., Table 1', () => {
  const [volume, wall] = paper.studies.moments();
  for (const row of [...volume.rows, ...wall.rows]) {
    expect(holds(row)).toBe(true);
    expect(row.ours.error).toBeLessThan(1.1 * row.paper.error);
  }
});
