import { formatTable } from '../../common/table.ts';
import type { Study } from '../study.ts';
import { fails, type Verdict } from './verdict.ts';

function remarkOn({ holds, reason }: Verdict): string {
  if (reason === undefined) return holds ? '' : 'FAILS';
  return holds ? 'holds, though declared short' : 'falls short';
}

/** All of a study's rows, and the reasons for those that fall short. */
export function describeStudy(name: string, study: Study, verdicts: readonly Verdict[]): string {
  const lines = verdicts.map((verdict) => {
    const { quantity, ours, paper, needed } = verdict;
    return [quantity, ours, paper, needed, remarkOn(verdict)];
  });
  const reasons = verdicts.flatMap(({ holds, reason }) => (holds ? [] : (reason ?? [])));
  return [
    `${name}. ${study.title}. ${study.grids}`,
    formatTable([['error (order), or value', 'Kerf', 'paper', 'needed'], ...lines]),
    ...new Set(reasons),
  ].join('\n');
}

export function describeTotals(verdicts: readonly Verdict[]): string {
  const holding = verdicts.filter(({ holds }) => holds).length;
  const failing = verdicts.filter(fails).length;
  const declared = verdicts.length - holding - failing;
  return `Of ${verdicts.length} figures, ${holding} hold, ${declared} fall short as declared, and ${failing} fail.`;
}
