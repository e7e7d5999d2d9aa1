// The table in the manual. Its first column names a study on the first of that study's lines.
import type { Study } from '../study.ts';
import type { Verdict } from './verdict.ts';

const COLUMNS = ['Study', 'Grids', 'Quantity', 'Kerf', 'Paper', 'Needed', 'Falls short because'];
const STUDY_NAME = /^\| `([^`]+)`/;

const lineOf = (cells: readonly string[]): string =>
  `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;

const HEAD = [lineOf(COLUMNS), lineOf(COLUMNS.map(() => '---'))];

function explain({ holds, reason }: Verdict, before?: Verdict): string {
  if (holds) return '';
  if (reason === undefined) return 'Not known';
  return before?.holds === false && before.reason === reason ? 'The same' : reason;
}

/** The headlines, and every row that falls short. */
export function linesOf(name: string, study: Study, verdicts: readonly Verdict[]): string[] {
  const { title, grids, headlines } = study;
  const shown = verdicts.filter(
    ({ quantity, holds }) => !holds || (headlines?.includes(quantity) ?? true),
  );
  return shown.map((verdict, index) => {
    const { quantity, ours, paper, needed, holds } = verdict;
    return lineOf([
      ...(index === 0 ? [`\`${name}\` ${title}`, grids] : ['', '']),
      quantity,
      holds ? ours : `**${ours}**`,
      paper,
      needed,
      explain(verdict, shown[index - 1]),
    ]);
  });
}

function byStudy(lines: readonly string[]): Map<string, readonly string[]> {
  let name = '';
  return Map.groupBy(lines, (line) => (name = STUDY_NAME.exec(line)?.[1] ?? name));
}

/** A page with new lines for one study. The table holds only the studies in `names`, in that order. */
export function withStudy(
  page: string,
  names: readonly string[],
  [name, ofStudy]: readonly [string, readonly string[]],
): string {
  const lines = page.split(/\r?\n/);
  const first = lines.indexOf(HEAD[0]);
  if (first < 0) throw new Error(`The manual's page has no table that begins with\n${HEAD[0]}`);
  let end = first;
  while (lines[end]?.startsWith('|')) end++;
  const studies = byStudy(lines.slice(first + HEAD.length, end)).set(name, ofStudy);
  const table = [...HEAD, ...names.flatMap((other) => studies.get(other) ?? [])];
  return lines.toSpliced(first, end - first, ...table).join('\n');
}
