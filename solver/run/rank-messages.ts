import type { PackedError } from '../common/errors.ts';
import type { CellFields } from '../output/cell-fields.ts';
import type { Snapshot } from '../output/snapshot.ts';
import type { ThreadLink } from '../parallel/threads.ts';
import type { Job } from './simulation.ts';
import type { Progress, Summary } from './summary.ts';

/** What a rank's thread starts with. */
export interface RankData {
  readonly job: Job;
  /** Without it, the thread is its process's rank of an MPI job. */
  readonly thread?: { readonly link: ThreadLink; readonly rank: number };
}

/** What a rank's thread tells the thread that started it. */
export type RankMessage =
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'sample'; readonly snapshot: Snapshot }
  | { readonly kind: 'warning'; readonly warning: string }
  | { readonly kind: 'fields'; readonly fields: readonly CellFields[] }
  | { readonly kind: 'summary'; readonly summary: Summary }
  | { readonly kind: 'error'; readonly error: PackedError };
