import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { STUDIES } from '../catalogue.ts';
import { near } from './comparison.ts';
import { linesOf, withStudy } from './manual.ts';
import { judge } from './verdict.ts';

const PAGE = readFileSync('docs/verification.md', 'utf8').replaceAll('\r\n', '\n');
const STUDY = {
  title: 'Table 1',
  grids: '8²',
  headlines: ['drag'],
  shortfalls: [{ quantities: ['lift', 'torque'], reason: 'A coarse grid' }],
};

function linesFor(name, figures) {
  const rows = Object.entries(figures).map(([quantity, ours]) => near(quantity, ours, 1, 0.5));
  return linesOf(name, STUDY, judge(STUDY, rows));
}

test('the table has the headlines, and every row that falls short', () => {
  expect(linesFor('a/one', { drag: 1.25, wake: 1, lift: 2, torque: 3, '|u|': 4 })).toEqual([
    '| `a/one` Table 1 | 8² | drag | 1.25 | 1 | 0.5 to 1.5 |  |',
    '|  |  | lift | **2** | 1 | 0.5 to 1.5 | A coarse grid |',
    '|  |  | torque | **3** | 1 | 0.5 to 1.5 | The same |',
    '|  |  | \\|u\\| | **4** | 1 | 0.5 to 1.5 | Not known |',
  ]);
});

test("a run replaces its own study's rows and nothing else", () => {
  const names = ['a/one', ...STUDIES.keys()];
  const [before, after] = [{ drag: 1, lift: 2 }, { drag: 1.1 }].map((ours) =>
    linesFor('a/one', ours),
  );
  const page = withStudy(withStudy(PAGE, names, ['a/one', before]), names, ['a/one', after]);
  expect(page).toContain(after[0]);
  expect(page.replace(`${after[0]}\n`, '')).toBe(PAGE);
});

test('a page without the table is refused', () => {
  expect(() => withStudy('# Verification\n', [], ['a/one', []])).toThrow(/no table/);
});
