import type { ErrorNorms } from '../../models/model.ts';
import { type Comparison, convergence, ORDER_SLACK } from '../comparison.ts';
import { type Choice, differenceOf, type Snapshot, snapshotOf } from './snapshot.ts';
import { complete, inTurn, type Keys } from './trial.ts';

type Norm = keyof ErrorNorms;

/** By norm, a paper's error on its finest pair of grids, and its order. */
export type Published = Partial<Record<Norm, readonly [number, number]>>;

/** What a method of second order gives if it is of first order at walls (Barad et al., 5.1). */
const EXPECTED_ORDERS = { l1: 2, l2: 1.5, linf: 1 };
export const NORMS = ['l1', 'l2', 'linf'] as const;

/** No order is asked beyond that of the theory, or beyond the paper's. */
export function rowsOf(
  quantity: string,
  [coarse, fine]: readonly ErrorNorms[],
  published: Published,
  expected = EXPECTED_ORDERS,
): Comparison[] {
  return NORMS.flatMap((norm) => {
    if (!published[norm]) return [];
    const [error, order] = published[norm];
    return {
      quantity: `${norm} ${quantity}`,
      ours: convergence(coarse[norm], fine[norm]),
      paper: { error, order },
      leastOrder: Math.min(order, expected[norm]) - ORDER_SLACK,
    };
  });
}

/** For a flow without cut cells. */
export const SECOND_ORDER = { l1: 2, l2: 2, linf: 2 };

/** The differences between three runs, each twice as fine as the last. */
export const differences = (name: string, runs: readonly Snapshot[], isChosen?: Choice) =>
  [0, 1].map((first) => differenceOf(name, runs.slice(first), isChosen));

export const richardsonRows = (
  runs: readonly Snapshot[],
  published: Record<string, Published>,
): Comparison[] =>
  Object.entries(published).flatMap(([name, ofField]) =>
    rowsOf(name, differences(name, runs), ofField),
  );

/** The last fields of some runs. */
export const endsOf = (cases: readonly Keys[]): Promise<Snapshot[]> =>
  inTurn(cases, async (keys) => snapshotOf((await complete(keys)).march));
