import { formatTable } from '../common/table.ts';

/** An observed order may fall this far below a paper's, as orders on finite grids do. */
export const ORDER_SLACK = 0.2;

/** An error on the finer of two grids, and the order observed between them. */
export interface Convergence {
  readonly error: number;
  readonly order: number;
}

/** One quantity's convergence, ours beside the paper's. */
export interface Comparison {
  readonly quantity: string;
  readonly ours: Convergence;
  readonly paper: Convergence;
  /** By default, the paper's order less `ORDER_SLACK`. */
  readonly leastOrder?: number;
}

export interface Table {
  readonly title: string;
  readonly rows: readonly Comparison[];
}

/** A paper whose results we reproduce. Each table is printed as soon as it is ready. */
export interface Paper {
  readonly name: string;
  readonly tables: () => Iterable<Table> | AsyncIterable<Table>;
}

/** From the errors on one grid and on one twice as fine. */
export const convergence = (coarse: number, fine: number): Convergence => ({
  error: fine,
  order: Math.log2(coarse / fine),
});

const leastOrderOf = ({ leastOrder, paper }: Comparison): number =>
  leastOrder ?? paper.order - ORDER_SLACK;

export const holds = (row: Comparison): boolean => row.ours.order >= leastOrderOf(row);

export function describeTable({ title, rows }: Table): string {
  const lines = rows.map((row) => [
    row.quantity,
    ...[row.ours.error, row.paper.error].map((error) => error.toExponential(2)),
    ...[row.ours.order, row.paper.order, leastOrderOf(row)].map((order) => order.toFixed(2)),
    holds(row) ? '' : 'FALLS SHORT',
  ]);
  const heading = ['', 'our error', "paper's", 'our order', "paper's", 'needed'];
  return `${title}\n${formatTable([heading, ...lines])}`;
}
