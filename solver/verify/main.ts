// `npm run verify`, or `npm run verify -- WORD…` for the studies whose names hold a word.
import { describeTable, holds, type Paper } from './comparison.ts';

const PAPERS = import.meta.glob<Paper>('./*/paper.ts', { eager: true, import: 'paper' });

const studies = Object.values(PAPERS).flatMap((paper) =>
  Object.entries(paper.studies).map(([name, run]) => ({
    paper,
    name: `${paper.name}/${name}`,
    run,
  })),
);
const words = process.argv.slice(2);
const chosen = studies.filter(
  ({ name }) => words.length === 0 || words.some((word) => name.includes(word)),
);
if (chosen.length === 0) {
  console.error(`No study matches. There are:\n${studies.map(({ name }) => name).join('\n')}`);
  process.exit(2);
}

const verdicts: boolean[] = [];
for (const { paper, run } of chosen) {
  for await (const table of run()) {
    console.log(`${paper.name}, ${describeTable(table)}\n`);
    verdicts.push(...table.rows.map(holds));
  }
}
console.log(`${verdicts.filter(Boolean).length} of ${verdicts.length} figures hold.`);
process.exitCode = verdicts.every(Boolean) ? 0 : 1;
