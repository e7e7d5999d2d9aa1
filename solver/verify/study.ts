import type { Row } from './report/comparison.ts';

/** Rows that are known to miss what they need. They are reported, but do not fail the command. */
export interface Shortfall {
  readonly quantities: readonly string[];
  readonly reason: string;
}

/** One of a paper's problems. */
export interface Study {
  /** Where the paper has it, and what it is. */
  readonly title: string;
  /** Ours, and the paper's if those differ. */
  readonly grids: string;
  /** The quantities that the manual shows even when they hold. By default, all. */
  readonly headlines?: readonly string[];
  readonly shortfalls?: readonly Shortfall[];
  readonly measure: () => Row[] | Promise<Row[]>;
}

/** What each `paper.ts` exports as `studies`, by a short name. */
export type Studies = Readonly<Record<string, Study>>;
