import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { loadCaseText } from '../case/load-case.ts';
import type { Case } from '../case/schema/case.ts';
import { InputError } from '../common/errors.ts';
import { modelKindOf } from '../models/models.ts';
import { makeFolder, writeWhole, writing } from '../output/files.ts';
import { lockFolder } from '../run/folder-lock.ts';
import { entriesOf } from '../run/folder.ts';
import { type RunOptions, startRun } from '../run/start-run.ts';
import type { Progress, Summary } from '../run/summary.ts';

export const STUDY_VERSION = 1;
export const STUDY_FILES = { result: 'study.json', table: 'study.csv' } as const;
const RUN_FOLDER = /^run-\d+$/;

export interface StudyProgress extends Progress {
  /** The run that the rest is about, counted from 1. */
  readonly run: number;
  readonly runs: number;
}

export interface StudyOptions {
  readonly setup: Case;
  /** A new or empty folder, or with `overwrite` that of an earlier study. */
  readonly out: string;
  readonly overwrite?: boolean;
  readonly threads?: number;
  readonly onProgress?: (progress: StudyProgress) => void;
  /** Stops the current run in good order, and skips the rest. */
  readonly signal?: AbortSignal;
}

export const runFolder = (index: number): string => `run-${index + 1}`;

/** A case with overrides, which its model has accepted. */
export function variantOf({ source }: Case, overrides: readonly string[]): Case {
  const variant = loadCaseText(source.text, { ...source, overrides });
  modelKindOf(variant).check(variant);
  return variant;
}

function clearFolder({ out, overwrite }: StudyOptions): void {
  const entries = entriesOf(out);
  const isStudy = entries.includes(STUDY_FILES.result);
  if (entries.length > 0 && !(isStudy && overwrite)) {
    const cause = isStudy
      ? 'this folder holds an earlier study. Choose another, or add --overwrite.'
      : 'this folder is not empty. Choose a new or an empty one.';
    throw new InputError({ file: out, cause });
  }
  makeFolder(out);
  for (const name of entries.filter((old) => RUN_FOLDER.test(old) || old === STUDY_FILES.table)) {
    writing(out, () => rmSync(join(out, name), { recursive: true }));
  }
}

/** Runs of one case, one after another, each in a folder of the study's. */
export class Series {
  private readonly options: StudyOptions;
  private readonly count: number;

  private constructor(options: StudyOptions, count: number) {
    this.options = options;
    this.count = count;
  }

  /** Makes the folder ready, and holds it while `work` lasts. */
  static async hold<Result>(
    options: StudyOptions,
    count: number,
    work: (series: Series) => Promise<Result>,
  ): Promise<Result> {
    const unlock = await lockFolder(options.out);
    try {
      clearFolder(options);
      return await work(new Series(options, count));
    } finally {
      unlock();
    }
  }

  async run(index: number, own: Pick<RunOptions, 'setup' | 'onFields'>): Promise<Summary> {
    const { out, threads, signal, onProgress } = this.options;
    const report = (progress: Progress): void =>
      onProgress?.({ ...progress, run: index + 1, runs: this.count });
    report({ steps: 0, time: 0, fraction: 0, monitors: {}, totals: {} });
    const run = startRun({ ...own, out: join(out, runFolder(index)), threads, onProgress: report });
    const stop = (): void => run.stop();
    signal?.addEventListener('abort', stop);
    return run.summary.finally(() => signal?.removeEventListener('abort', stop));
  }

  /** It is written anew after each run, so that a study which is cut short keeps what it has. */
  record<Result>(result: Result): Result {
    writeWhole(join(this.options.out, STUDY_FILES.result), `${JSON.stringify(result, null, 2)}\n`);
    return result;
  }
}
