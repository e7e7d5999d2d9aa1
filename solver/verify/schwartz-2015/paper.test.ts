import { expect, test } from 'vitest';
import { holds } from '../report/comparison.ts';
import { studies } from './paper.ts';

test('the moments of an ellipse have the errors of Schwartz et al., Table 1', async () => {
  const rows = await studies.ellipse.measure();
  expect(rows).toHaveLength(32);
  for (const row of rows) {
    expect(holds(row)).toBe(true);
    expect(row.ours[0]).toBeLessThan(1.1 * row.paper[0]);
  }
});
