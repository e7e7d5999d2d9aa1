import type { Stopwatch } from '../common/stopwatch.ts';
import type { CellFields } from '../output/cell-fields.ts';
import { type Portion, type Snapshot, takeSnapshot } from '../output/snapshot.ts';
import { anyRank, gatherAll } from '../parallel/communicator.ts';
import type { March } from './march.ts';
import type { Recorder } from './recorder.ts';
import { monitorColumns, type Progress, type Summary } from './summary.ts';

const PROGRESS_SECONDS = 0.1;
const CHECKPOINT_SECONDS = 600;
/** The totals are refreshed this often, or more seldom if steps are slow. */
const TOTALS = { seconds: 1, steps: 10 };
const NAP_MS = 20;

export type Request =
  | { readonly kind: 'stop' | 'checkpoint' | 'totals' }
  | { readonly kind: 'pause'; readonly isPaused: boolean }
  | { readonly kind: 'sample'; readonly portion: Portion };

/** Whoever watches a run. Only rank 0 deals with it. */
export interface Supervisor {
  /** The requests that have come since the last call. */
  takeRequests(): Request[];
  /** Answers the oldest request for a sample. */
  sendSample(snapshot: Snapshot): void;
  sendProgress(progress: Progress): void;
  sendWarning(warning: string): void;
  sendFields(fields: readonly CellFields[]): void;
}

export const UNSUPERVISED: Supervisor = {
  takeRequests: () => [],
  sendSample: () => {},
  sendProgress: () => {},
  sendWarning: () => {},
  sendFields: () => {},
};

interface Watched {
  readonly march: March;
  readonly recorder: Recorder;
  readonly stopwatch: Stopwatch<keyof Summary['seconds']>;
}

/** Gives true at most once in so many seconds, and at first only if it `startsDue`. */
function timer(seconds: number, startsDue = false): () => boolean {
  let last = startsDue ? -Infinity : performance.now();
  return () => {
    const isDue = performance.now() - last >= 1000 * seconds;
    if (isDue) last = performance.now();
    return isDue;
  };
}

const nap = (): unknown => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, NAP_MS);

/** What a run does between steps for its supervisor, and by the wall clock of rank 0. */
export class Supervision {
  private readonly supervisor: Supervisor;
  private readonly watched: Watched;
  private readonly first: { readonly steps: number; readonly fraction: number };
  private readonly isProgressDue = timer(PROGRESS_SECONDS, true);
  private readonly areTotalsDue = timer(TOTALS.seconds, true);
  private readonly isCheckpointDue: () => boolean;
  private totals: Summary['totals'] = {};
  private isPaused = false;

  constructor(
    supervisor: Supervisor,
    watched: Watched,
    { checkpointSeconds = CHECKPOINT_SECONDS }: { checkpointSeconds?: number },
  ) {
    const { steps, fraction } = watched.march.clock;
    this.supervisor = supervisor;
    this.watched = watched;
    this.first = { steps, fraction };
    this.isCheckpointDue = timer(checkpointSeconds);
  }

  /** Serves the requests, for as long as a pause lasts, and gives their kinds. Collective. */
  attend(): Set<Request['kind']> {
    const { march, stopwatch } = this.watched;
    const { communicator } = march.setting;
    const isRoot = communicator.rank === 0;
    const kinds = new Set<Request['kind']>();
    do {
      const own = isRoot ? this.gatherRequests() : [];
      const [requests] = anyRank(communicator, own.length > 0)
        ? gatherAll(communicator, own)
        : [[]];
      for (const request of requests) {
        stopwatch.time('output', () => this.serve(request));
        kinds.add(request.kind);
      }
      if (isRoot) this.reportProgress(kinds.has('pause'));
    } while (this.isPaused && !kinds.has('stop') && !march.hasEnded);
    return kinds;
  }

  private gatherRequests(): Request[] {
    const requests = this.supervisor.takeRequests();
    while (this.isPaused && requests.length === 0) {
      nap();
      requests.push(...this.supervisor.takeRequests());
    }
    const steps = this.watched.march.clock.steps - this.first.steps;
    if (steps % TOTALS.steps === 0 && this.areTotalsDue()) requests.push({ kind: 'totals' });
    if (this.isCheckpointDue()) requests.push({ kind: 'checkpoint' });
    return requests;
  }

  private serve(request: Request): void {
    const { march } = this.watched;
    const { solution, communicator } = march.setting;
    if (request.kind === 'pause') this.isPaused = request.isPaused;
    if (request.kind === 'totals') this.totals = march.totals();
    if (request.kind !== 'sample') return;
    const names = request.portion.names.filter((name) => Object.hasOwn(solution.fields, name));
    const snapshot = takeSnapshot(solution.view(names), request.portion, march.clock.time);
    if (communicator.rank === 0) this.supervisor.sendSample(snapshot);
  }

  private reportProgress(isUrgent: boolean): void {
    const { march, recorder, stopwatch } = this.watched;
    const { first, totals } = this;
    const { steps, time } = march.clock;
    const fraction = march.hasEnded ? 1 : march.clock.fraction;
    if (fraction < 1 && !isUrgent && !this.isProgressDue()) return;
    const { solve, output } = stopwatch.seconds;
    const pace = (solve + output) / (fraction - first.fraction);
    const secondsLeft = steps > first.steps + 1 ? pace * (1 - fraction) : undefined;
    const monitors = monitorColumns(recorder.readings);
    const { change } = march;
    this.supervisor.sendProgress({ steps, time, fraction, secondsLeft, change, monitors, totals });
  }
}
