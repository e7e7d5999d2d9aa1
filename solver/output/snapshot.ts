import type { Box } from '../common/box.ts';

/** The fields over a block of base-level cells at one time, for display. */
export interface Snapshot {
  readonly time: number;
  readonly region: Box;
  /** Each field, and `volumeFraction`, by `cellIndex`. A field is NaN where there is no fluid. */
  readonly fields: Readonly<Record<string, Float32Array>>;
}
