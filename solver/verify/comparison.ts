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
  /** Where the paper states its set-up fully, how many times its error ours may be. */
  readonly mostErrorRatio?: number;
}

/** A single figure, such as a drag or an angle, beside the published one. */
export interface Figure {
  readonly quantity: string;
  readonly ours: number;
  /** Where the paper shows only a picture, there is none. */
  readonly paper?: number;
  /** The least and the greatest value that count as agreeing. */
  readonly within: readonly [number, number];
}

export type Row = Comparison | Figure;

export interface Table {
  readonly title: string;
  readonly rows: readonly Row[];
}

/** Runs some of a paper's problems. Each table is printed as soon as it is ready. */
export type Study = () => Iterable<Table> | AsyncIterable<Table>;

/** A paper whose results we reproduce. */
export interface Paper {
  readonly name: string;
  /** By a short name, with which each can be run on its own. */
  readonly studies: Readonly<Record<string, Study>>;
}

/** From the errors on one grid and on one twice as fine. */
export const convergence = (coarse: number, fine: number): Convergence => ({
  error: fine,
  order: Math.log2(coarse / fine),
});

const leastOrderOf = ({ leastOrder, paper }: Comparison): number =>
  leastOrder ?? paper.order - ORDER_SLACK;

export function holds(row: Row): boolean {
  if ('within' in row) return row.ours >= row.within[0] && row.ours <= row.within[1];
  const isSmall = !(row.ours.error > (row.mostErrorRatio ?? Infinity) * row.paper.error);
  return isSmall && row.ours.order >= leastOrderOf(row);
}

const verdictOf = (row: Row): string => (holds(row) ? '' : 'FALLS SHORT');

const comparisonLine = (row: Comparison): string[] => [
  row.quantity,
  ...[row.ours.error, row.paper.error].map((error) => error.toExponential(2)),
  ...[row.ours.order, row.paper.order, leastOrderOf(row)].map((order) => order.toFixed(2)),
  verdictOf(row),
];

const figureLine = (row: Figure): string[] => [
  row.quantity,
  ...[row.ours, row.paper, ...row.within].map((value) => value?.toPrecision(4) ?? '-'),
  verdictOf(row),
];

export function describeTable({ title, rows }: Table): string {
  const comparisons = rows.flatMap((row) => ('within' in row ? [] : [comparisonLine(row)]));
  const figures = rows.flatMap((row) => ('within' in row ? [figureLine(row)] : []));
  const parts = [
    [['', 'our error', "paper's", 'our order', "paper's", 'needed'], ...comparisons],
    [['', 'ours', "paper's", 'needed from', 'to'], ...figures],
  ];
  return [title, ...parts.filter((lines) => lines.length > 1).map(formatTable)].join('\n');
}
