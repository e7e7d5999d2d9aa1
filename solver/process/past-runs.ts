import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { namesIn } from '../import/files.ts';
import type { RunId } from '../messages/view.ts';
import { RUN_FILES } from '../output/files.ts';
import { readRunFile } from '../output/read-frames.ts';
import { type Summary, SUMMARY_VERSION } from '../run/summary.ts';
import type { Convergence } from '../studies/converge.ts';
import { STUDY_FILES, STUDY_VERSION } from '../studies/series.ts';
import type { Sweep } from '../studies/sweep.ts';

/** Where the window puts the runs of the cases in a folder. */
export const RUNS_FOLDER = 'runs';

const MOST_LISTED = 200;

export interface PastRun extends RunId {
  /** When it last took a step, in milliseconds since 1970. */
  readonly date: number;
  /** Absent if it is still going, or was cut off. */
  readonly summary?: Summary;
}

export interface PastStudy<Result> {
  readonly folder: string;
  readonly date: number;
  readonly result: Result;
}

/** What cannot be read is no run to list. */
function orNothing<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** JSON has null for a number that is not one. */
const readJson = (file: string) => JSON.parse(readRunFile(file), (_key, value) => value ?? NaN);

function summaryIn(folder: string): Summary | undefined {
  const summary: Summary = readJson(join(folder, RUN_FILES.summary));
  return summary.version <= SUMMARY_VERSION && summary.mesh && summary.totals ? summary : undefined;
}

function runIn(folder: string): PastRun {
  const text = readRunFile(join(folder, RUN_FILES.setup));
  return {
    folder,
    source: { text, file: RUN_FILES.setup, folder },
    date: statSync(join(folder, RUN_FILES.monitors)).mtimeMs,
    summary: orNothing(() => summaryIn(folder)),
  };
}

const entriesOf = (path: string): string[] =>
  orNothing(() => namesIn({ path, name: path }).map((name) => join(path, name))) ?? [];

/** `mark` is a key that only this kind of study has. */
function studyIn<Result>(folder: string, mark: keyof Result): PastStudy<Result> | undefined {
  const file = join(folder, STUDY_FILES.result);
  const result = readJson(file);
  const isKnown = result.version <= STUDY_VERSION && result.runs && result[mark];
  return isKnown ? { folder, date: statSync(file).mtimeMs, result } : undefined;
}

/** A folder itself, and what lies in it or in its `runs`. */
const placesIn = (folder: string): string[] => [
  folder,
  ...entriesOf(folder),
  ...entriesOf(join(folder, RUNS_FOLDER)),
];

const newestOf = <Found extends { date: number }>(
  places: readonly string[],
  read: (folder: string) => Found | undefined,
): Found[] =>
  places
    .flatMap((place) => orNothing(() => read(place)) ?? [])
    .sort((a, b) => b.date - a.date)
    .slice(0, MOST_LISTED);

/** The runs of a case's folder, with those of its studies. */
export function listRuns(folder: string): PastRun[] {
  const has = (file: string) => (place: string) => existsSync(join(place, file));
  const places = placesIn(folder);
  const ofStudies = places.filter(has(STUDY_FILES.result)).flatMap(entriesOf);
  return newestOf([...new Set([...places, ...ofStudies])].filter(has(RUN_FILES.monitors)), runIn);
}

/** The convergence studies of a case's folder. */
export const listStudies = (folder: string): PastStudy<Convergence>[] =>
  newestOf(placesIn(folder), (place) => studyIn<Convergence>(place, 'fields'));

export const listSweeps = (folder: string): PastStudy<Sweep>[] =>
  newestOf(placesIn(folder), (place) => studyIn<Sweep>(place, 'keys'));
