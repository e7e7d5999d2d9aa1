import { type Portion, type Snapshot, takeSnapshot } from '../output/snapshot.ts';
import { anyRank, gatherAll } from '../parallel/communicator.ts';
import type { Setting } from './setting.ts';
import type { Progress } from './summary.ts';

export type Request =
  { readonly kind: 'stop' } | { readonly kind: 'sample'; readonly portion: Portion };

/** Whoever watches a run. Only rank 0 deals with it. */
export interface Supervisor {
  /** The requests that have come since the last call. */
  takeRequests(): Request[];
  /** Answers the oldest request for a sample. */
  sendSample(snapshot: Snapshot): void;
  sendProgress(progress: Progress): void;
}

export const UNSUPERVISED: Supervisor = {
  takeRequests: () => [],
  sendSample: () => {},
  sendProgress: () => {},
};

/** Serves what the supervisor has asked for, and returns whether that was to stop. Collective. */
export function serveRequests(supervisor: Supervisor, setting: Setting, time: number): boolean {
  const { communicator, solution } = setting;
  const own = communicator.rank === 0 ? supervisor.takeRequests() : [];
  if (!anyRank(communicator, own.length > 0)) return false;
  const [requests] = gatherAll(communicator, own);
  for (const request of requests) {
    if (request.kind !== 'sample') continue;
    const names = request.portion.names.filter((name) => Object.hasOwn(solution.fields, name));
    const snapshot = takeSnapshot(solution.view(names), request.portion, time);
    if (communicator.rank === 0) supervisor.sendSample(snapshot);
  }
  return requests.some(({ kind }) => kind === 'stop');
}
