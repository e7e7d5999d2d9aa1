// What a figure of ours needs, in order to agree with a paper's.
import type { ErrorNorms } from '../../models/model.ts';

/** An observed order may fall this far below a paper's, as orders on finite grids do. */
const ORDER_SLACK = 0.2;
/** Where a paper states its set-up fully, our error may be this many times its own. */
const MOST_ERROR_RATIO = 2;

export type Norm = keyof ErrorNorms;
export const NORM_NAMES: Record<Norm, string> = { l1: 'L1', l2: 'L2', linf: 'L∞' };
export const NORMS = ['l1', 'l2', 'linf'] as const;

export const SECOND_ORDER: ErrorNorms = { l1: 2, l2: 2, linf: 2 };
/** The orders of a second-order method that is of first order at walls (Barad et al. 2008, 5.1). */
export const FIRST_ORDER_AT_WALLS: ErrorNorms = { l1: 2, l2: 1.5, linf: 1 };

/** The error on the finer of two grids, which a paper may only plot, and the order between them. */
export type Convergence = readonly [error: number | undefined, order: number];
export type Published = Partial<Record<Norm, Convergence>>;

export interface Comparison {
  readonly quantity: string;
  readonly ours: readonly [error: number, order: number];
  readonly paper: Convergence;
  readonly leastOrder: number;
  readonly mostError?: number;
}

/** A single figure, such as a drag or an angle. */
export interface Figure {
  readonly quantity: string;
  readonly ours: number;
  /** Where the paper shows only a picture or gives a range, there is none. */
  readonly paper?: number;
  /** The least and the greatest value that count as agreeing. */
  readonly within: readonly [number, number];
}

export type Row = Comparison | Figure;

export interface Demands<Order> {
  /** The method's own order. A paper's that exceeds it does so by chance, and is not asked of us. */
  readonly inTheory?: Order;
  /** Whether we can repeat the paper's set-up and have its grids, so that the errors compare. */
  readonly isSameProblem: boolean;
}

/** From our errors on one grid and on one twice as fine. */
export function compare(
  quantity: string,
  [coarse, fine]: readonly number[],
  paper: Convergence,
  { inTheory = Infinity, isSameProblem }: Demands<number>,
): Comparison {
  const [error, order] = paper;
  return {
    quantity,
    ours: [fine, Math.log2(coarse / fine)],
    paper,
    leastOrder: Math.min(order, inTheory) - ORDER_SLACK,
    mostError: isSameProblem && error !== undefined ? MOST_ERROR_RATIO * error : undefined,
  };
}

/** A row for each norm that the paper gives. */
export function compareNorms(
  name: string,
  errors: readonly ErrorNorms[],
  published: Published,
  { inTheory, isSameProblem }: Demands<ErrorNorms>,
): Comparison[] {
  return NORMS.flatMap((norm) => {
    const paper = published[norm];
    if (!paper) return [];
    const ours = errors.map((onGrid) => onGrid[norm]);
    const demands = { inTheory: inTheory?.[norm], isSameProblem };
    return compare(`${name}, ${NORM_NAMES[norm]}`, ours, paper, demands);
  });
}

/** An error on one grid, of a problem that the paper states fully. */
export const compareError = (quantity: string, ours: number, paper: number): Figure => ({
  quantity,
  ours,
  paper,
  within: [0, MOST_ERROR_RATIO * paper],
});

/** A figure that may differ from the paper's by a share of it. */
export function near(quantity: string, ours: number, paper: number, share: number): Figure {
  const reach = share * Math.abs(paper);
  return { quantity, ours, paper, within: [paper - reach, paper + reach] };
}

export function holds(row: Row): boolean {
  if ('within' in row) return row.ours >= row.within[0] && row.ours <= row.within[1];
  const [error, order] = row.ours;
  return error <= (row.mostError ?? Infinity) && order >= row.leastOrder;
}
