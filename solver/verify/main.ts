import { describeTable, holds, type Paper } from './comparison.ts';
import { modiano2000 } from './modiano-2000.ts';
import { schwartz2015 } from './schwartz-2015/paper.ts';

const PAPERS: readonly Paper[] = [schwartz2015, modiano2000];

const [part = ''] = process.argv.slice(2);
const chosen = PAPERS.filter(({ name }) => name.includes(part));
if (chosen.length === 0) {
  console.error(
    `No paper matches "${part}". There are: ${PAPERS.map(({ name }) => name).join(', ')}.`,
  );
  process.exit(2);
}

const verdicts: boolean[] = [];
for (const paper of chosen) {
  for await (const table of paper.tables()) {
    console.log(`${paper.name}, ${describeTable(table)}\n`);
    verdicts.push(...table.rows.map(holds));
  }
}
console.log(`${verdicts.filter(Boolean).length} of ${verdicts.length} orders hold.`);
process.exitCode = verdicts.every(Boolean) ? 0 : 1;
