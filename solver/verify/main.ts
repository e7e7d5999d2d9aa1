// `npm run verify`, or `npm run verify -- WORD…` for the studies whose names hold a word.
import { readFileSync, writeFileSync } from 'node:fs';
import { STUDIES } from './catalogue.ts';
import type { Row } from './report/comparison.ts';
import { linesOf, withStudy } from './report/manual.ts';
import { describeStudy, describeTotals } from './report/terminal.ts';
import { fails, judge, type Verdict } from './report/verdict.ts';
import type { Study } from './study.ts';

/** From the project's root, where npm runs its scripts. */
const PAGE = 'docs/verification.md';

/** A study that breaks down must neither stop the others nor leave its old rows in the manual. */
async function rowsOf(study: Study): Promise<Row[]> {
  try {
    return await study.measure();
  } catch (error) {
    console.error(error);
    return [{ quantity: 'runs that broke down', ours: 1, within: [0, 0] }];
  }
}

const names = [...STUDIES.keys()];
const words = process.argv.slice(2);
const unknown = words.find((word) => !names.some((name) => name.includes(word)));
if (unknown !== undefined) {
  console.error(`No study's name holds "${unknown}". There are:\n${names.join('\n')}`);
  process.exit(2);
}

const all: Verdict[] = [];
for (const [name, study] of STUDIES) {
  if (words.length > 0 && !words.some((word) => name.includes(word))) continue;
  const verdicts = judge(study, await rowsOf(study));
  console.log(`${describeStudy(name, study, verdicts)}\n`);
  const lines = linesOf(name, study, verdicts);
  writeFileSync(PAGE, withStudy(readFileSync(PAGE, 'utf8'), names, [name, lines]));
  all.push(...verdicts);
}
console.log(`${describeTotals(all)} Their studies' rows in ${PAGE} are up to date.`);
process.exitCode = all.some(fails) ? 1 : 0;
