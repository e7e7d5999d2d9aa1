import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { namesIn } from '../import/files.ts';
import type { RunId } from '../messages/view.ts';
import { RUN_FILES } from '../output/files.ts';
import { readRunFile } from '../output/read-frames.ts';
import { type Summary, SUMMARY_VERSION } from '../run/summary.ts';

/** Where the window puts the runs of the cases in a folder. */
export const RUNS_FOLDER = 'runs';

const MOST_RUNS = 200;

export interface PastRun extends RunId {
  /** When it last took a step, in milliseconds since 1970. */
  readonly date: number;
  /** Absent if it is still going, or was cut off. */
  readonly summary?: Summary;
}

/** What cannot be read is no run to list. */
function orNothing<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function summaryIn(folder: string): Summary | undefined {
  const summary: Summary = JSON.parse(readRunFile(join(folder, RUN_FILES.summary)));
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

/** The newest runs that lie in a folder or in its `runs`. The folder may be one itself. */
export function listRuns(folder: string): PastRun[] {
  return [folder, ...entriesOf(folder), ...entriesOf(join(folder, RUNS_FOLDER))]
    .filter((path) => existsSync(join(path, RUN_FILES.monitors)))
    .flatMap((path) => orNothing(() => runIn(path)) ?? [])
    .sort((a, b) => b.date - a.date)
    .slice(0, MOST_RUNS);
}
