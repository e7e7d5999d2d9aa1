import type { Summary, Total } from '../../solver/run/summary.ts';
import { formatCount, formatNumber } from '../controls/format.ts';
import { Table } from '../plots/table.tsx';
import { useResults } from './results-store.ts';
import { useRun } from './run-store.ts';

type Outcome = Partial<Pick<Summary, 'steps' | 'totals' | 'errors' | 'linear'>>;

/** What has been gained that did not flow in, as a share of the largest amount involved. */
export function imbalanceOf({ initial, final, inflow }: Total): number {
  return (final - initial - inflow) / (Math.max(...[initial, final, inflow].map(Math.abs)) || 1);
}

/** The summary of the run in the view, or as much of it as is known while that goes on. */
export function useOutcome(): Outcome | undefined {
  const run = useResults((results) => results.run);
  return useRun(({ state }) =>
    state && state.folder === run?.folder ? (state.summary ?? state.progress) : run?.summary,
  );
}

export function Balance({ outcome: { totals = {}, errors = {}, linear } }: { outcome: Outcome }) {
  return (
    <section aria-label="Balance">
      <Table
        headings={['Conserved, in SI', 'At the start', 'Now', 'Net inflow', 'Imbalance']}
        rows={Object.entries(totals).map(([name, total]) => [
          name,
          ...[total.initial, total.final, total.inflow].map((value) => formatNumber(value, 6)),
          formatNumber(imbalanceOf(total), 2),
        ])}
      />
      <Table
        headings={['Error', 'L1', 'L2', 'L∞']}
        rows={Object.entries(errors).map(([name, { l1, l2, linf }]) => [
          name,
          ...[l1, l2, linf].map((norm) => formatNumber(norm, 3)),
        ])}
      />
      <Table
        headings={['Linear solver', 'Solves', 'Cycles', 'Most in a solve']}
        rows={
          linear?.solves
            ? [
                [
                  'multigrid',
                  ...[linear.solves, linear.iterations, linear.mostIterations].map(formatCount),
                ],
              ]
            : []
        }
      />
    </section>
  );
}
