import type { Case } from '../../case/schema/case.ts';
import { caseError } from '../../case/source.ts';
import type { Communicator } from '../../parallel/communicator.ts';
import { onRoot } from '../../parallel/together.ts';
import { checkRestart } from '../folder.ts';
import type { March } from '../march.ts';
import type { Recorder } from '../recorder.ts';
import type { Job } from '../simulation.ts';
import { checkFingerprint, type Fingerprint, fingerprintOf } from './fingerprint.ts';
import type { Checkpoint } from './format.ts';
import { CheckpointStore } from './store.ts';

function checkEnd({ source, time }: Case, reached: number): void {
  if (!time || time.end >= reached) return;
  throw caseError(
    source,
    ['time', 'end'],
    `the run has come to t = ${reached} s already. Give a later end.`,
  );
}

/** Finds where a run is to resume, and saves where it has come to. Every method is collective. */
export class Keeper {
  /** What the run goes on from. */
  readonly resumed?: Checkpoint;
  private readonly job: Job;
  private readonly communicator: Communicator;
  private readonly store: CheckpointStore;
  private known?: Fingerprint;
  private savedSteps?: number;

  constructor(job: Job, communicator: Communicator, warn: (warning: string) => void) {
    this.job = job;
    this.communicator = communicator;
    this.store = new CheckpointStore(job.out, communicator);
    if (!job.isResumed) return;
    const found = (this.resumed = this.store.newest(warn));
    if (!found) {
      onRoot(communicator, () => checkRestart(job.out));
      warn('The run has no checkpoint, so it starts again.');
      return;
    }
    onRoot(communicator, () => checkFingerprint(job.setup, this.fingerprint, found.fingerprint));
    checkEnd(job.setup, found.march.clock.time);
    this.savedSteps = found.march.clock.steps;
  }

  /** To be called once nothing can refuse the run any more. */
  tidy(): void {
    if (this.savedSteps !== undefined) this.store.discardAfter(this.savedSteps);
  }

  /** Does nothing if this step has its checkpoint already. */
  save(march: March, recorder: Recorder): void {
    const { setting, model, clock } = march;
    if (this.job.isThrowaway || clock.steps === this.savedSteps) return;
    const { arrays, data } = model.save();
    const manifest = {
      fingerprint: this.communicator.rank === 0 ? this.fingerprint : new Map(),
      arrangement: setting.remesher.save(model.mesh),
      model: data,
      trialCounts: setting.trialCounts,
      march: march.save(),
      recorder: recorder.save(),
    };
    this.store.write(manifest, { levels: setting.solution.levels(), arrays });
    this.savedSteps = clock.steps;
  }

  private get fingerprint(): Fingerprint {
    return (this.known ??= fingerprintOf(this.job.setup, this.job.imports));
  }
}
