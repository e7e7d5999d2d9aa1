import { rounded } from '../../common/numbers.ts';
import type { Study } from '../study.ts';
import { type Convergence, holds, type Row } from './comparison.ts';

/** A row in words, and whether it agrees with the paper. */
export interface Verdict {
  readonly quantity: string;
  readonly ours: string;
  readonly paper: string;
  readonly needed: string;
  readonly holds: boolean;
  /** Why the study expects it to fall short, if it does. */
  readonly reason?: string;
}

const isPlain = (value: number): boolean =>
  value === 0 || (Math.abs(value) >= 0.01 && Math.abs(value) < 1e4);

const describeNumber = (value: number): string =>
  isPlain(value) ? String(rounded(value, 4)) : value.toExponential(2);

const describeConvergence = ([error, order]: Convergence): string =>
  `${error?.toExponential(2) ?? ''} (${order.toFixed(2)})`.trim();

function describeRow(row: Row): Pick<Verdict, 'ours' | 'paper' | 'needed'> {
  if ('within' in row) {
    const needed = row.within.map(describeNumber).join(' to ');
    const paper = row.paper === undefined ? '' : describeNumber(row.paper);
    return { ours: describeNumber(row.ours), paper, needed };
  }
  return {
    ours: describeConvergence(row.ours),
    paper: describeConvergence(row.paper),
    needed: describeConvergence([row.mostError, row.leastOrder]),
  };
}

/** No declaration excuses a figure that is not a number. */
export function judge({ shortfalls = [] }: Study, rows: readonly Row[]): Verdict[] {
  return rows.map((row) => {
    const { quantity } = row;
    const declared = shortfalls.find(({ quantities }) => quantities.includes(quantity));
    const reason = [row.ours].flat().every(Number.isFinite) ? declared?.reason : undefined;
    return { quantity, ...describeRow(row), holds: holds(row), reason };
  });
}

export const fails = (verdict: Verdict): boolean => !verdict.holds && verdict.reason === undefined;
