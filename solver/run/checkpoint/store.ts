import { existsSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../common/errors.ts';
import { makeFolder, RUN_FILES, writing } from '../../output/files.ts';
import { anyRank, type Communicator } from '../../parallel/communicator.ts';
import { gatherInOrder, onRoot, together } from '../../parallel/together.ts';
import { START_AGAIN } from '../folder.ts';
import { type Arrays, readEntry, writeArrays } from './arrays.ts';
import {
  type Checkpoint,
  encodeManifest,
  type Manifest,
  MANIFEST_FILE,
  readManifest,
} from './format.ts';

const KEPT = 2;
const NAME = /^step-\d{12}$/;
const DRAFT = 'unfinished';

const nameOf = (steps: number): string => `step-${String(steps).padStart(12, '0')}`;

function manifestIn(folder: string): Manifest | undefined {
  try {
    return readManifest(folder);
  } catch (error) {
    if (error instanceof InputError) throw error;
    return undefined;
  }
}

/** The checkpoints of a run's folder. Every method is collective. */
export class CheckpointStore {
  private readonly folder: string;
  private readonly communicator: Communicator;

  constructor(run: string, communicator: Communicator) {
    this.folder = join(run, RUN_FILES.checkpoints);
    this.communicator = communicator;
  }

  /** A checkpoint gets its name only once all of it is on the disk. */
  write(manifest: Omit<Manifest, 'entries'>, arrays: Arrays): void {
    const { communicator } = this;
    const draft = join(this.folder, DRAFT);
    const name = join(this.folder, nameOf(manifest.march.clock.steps));
    try {
      onRoot(communicator, () => makeFolder(draft));
      const own = together(communicator, () => writeArrays(draft, arrays));
      const entries = own.map((ofLevel) => gatherInOrder(communicator, ofLevel));
      onRoot(communicator, () =>
        writing(draft, () => {
          const bytes = encodeManifest({ ...manifest, entries });
          writeFileSync(join(draft, MANIFEST_FILE), bytes, { flush: true });
          renameSync(draft, name);
          this.names()
            .slice(KEPT)
            .forEach((old) => this.remove(old));
        }),
      );
    } finally {
      onRoot(communicator, () => this.remove(DRAFT));
    }
  }

  /** The newest whole checkpoint, if the run came to write any. */
  newest(warn: (warning: string) => void): Checkpoint | undefined {
    const names = together(this.communicator, () => this.names());
    for (const folder of names.map((name) => join(this.folder, name))) {
      const manifest = together(this.communicator, () => manifestIn(folder));
      if (!anyRank(this.communicator, !manifest || !this.isWhole(folder, manifest))) {
        return { ...manifest!, folder };
      }
      warn(`The checkpoint ${folder} is damaged, so it is passed over.`);
    }
    if (names.length === 0) return undefined;
    const cause = `every checkpoint is damaged. ${START_AGAIN}`;
    throw new InputError({ file: this.folder, cause });
  }

  /** Removes the damaged checkpoints that came after one, and what was never finished. */
  discardAfter(steps: number): void {
    onRoot(this.communicator, () => {
      const later = this.names().filter((name) => name > nameOf(steps));
      for (const name of [...later, DRAFT]) this.remove(name);
    });
  }

  /** Each rank checks a share of the boxes. */
  private isWhole(folder: string, { entries }: Manifest): boolean {
    const { rank, size } = this.communicator;
    return entries.flat().every((entry, at) => at % size !== rank || readEntry(folder, entry));
  }

  /** Newest first. */
  private names(): string[] {
    const all = existsSync(this.folder) ? readdirSync(this.folder) : [];
    return all
      .filter((name) => NAME.test(name))
      .sort()
      .reverse();
  }

  private remove(name: string): void {
    const path = join(this.folder, name);
    writing(path, () => rmSync(path, { recursive: true, force: true }));
  }
}
