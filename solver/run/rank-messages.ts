import type { PackedError } from '../common/errors.ts';
import type { Snapshot } from '../output/snapshot.ts';
import type { ThreadLink } from '../parallel/threads.ts';
import type { Job } from './simulation.ts';
import type { Progress, Summary } from './summary.ts';

/** What a rank's thread starts with. */
export interface RankData {
  readonly job: Job;
  readonly link: ThreadLink;
  readonly rank: number;
}

/** What a rank's thread tells the thread that started it. */
export type RankMessage =
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'sample'; readonly snapshot: Snapshot }
  | { readonly kind: 'summary'; readonly summary: Summary }
  | { readonly kind: 'error'; readonly error: PackedError };
