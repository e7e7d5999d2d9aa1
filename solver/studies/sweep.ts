import { join } from 'node:path';
import type { Case } from '../case/schema/case.ts';
import { csvRow } from '../common/csv.ts';
import { InputError, RunError } from '../common/errors.ts';
import { suggestion } from '../common/suggest.ts';
import { writeWhole } from '../output/files.ts';
import { monitorColumns, type Summary } from '../run/summary.ts';
import {
  runFolder,
  Series,
  STUDY_FILES,
  STUDY_VERSION,
  type StudyOptions,
  variantOf,
} from './series.ts';

const MOST_RUNS = 1000;

export interface Variation {
  /** A parameter's name, or any key of the case. */
  readonly key: string;
  /** As `--set` takes them. */
  readonly values: readonly string[];
}

export interface SweepOptions extends StudyOptions {
  /** Every combination of their values is run. The last changes fastest. */
  readonly variations: readonly Variation[];
}

export interface SweepRun extends Pick<Summary, 'status' | 'failure' | 'warnings'> {
  readonly folder: string;
  /** One for each key. */
  readonly values: readonly string[];
  /** The last value in each column of `monitors.csv`. */
  readonly monitors: Readonly<Record<string, number>>;
}

/** What `kerf sweep --json` prints. It has failed if any of its runs has. */
export interface Sweep extends Pick<Summary, 'version' | 'status' | 'failure'> {
  readonly keys: readonly string[];
  readonly runs: readonly SweepRun[];
}

function combinationsOf(variations: readonly Variation[]): string[][] {
  const count = variations.reduce((all, { values }) => all * values.length, 1);
  if (count < 1 || count > MOST_RUNS) {
    const cause = `these values make ${count} runs, and a sweep takes from 1 to ${MOST_RUNS}.`;
    throw new InputError({ file: '--vary', cause });
  }
  return variations.reduce<string[][]>(
    (rows, { values }) => rows.flatMap((row) => values.map((value) => [...row, value])),
    [[]],
  );
}

/** A misspelt parameter would be a new one, and every run the same. */
function fullKey(setup: Case, key: string): string {
  const name = key.replace(/^parameters\./, '');
  if (Object.hasOwn(setup.parameters, name)) return `parameters.${name}`;
  if (name === key && (/[.[]/.test(key) || Object.hasOwn(setup, key))) return key;
  const names = Object.keys(setup.parameters);
  const advice = names.length > 0 ? suggestion(name, names) : 'Vary a key, such as time.end.';
  const cause = `the case has no parameter "${name}". ${advice}`;
  throw new InputError({ file: `--vary ${key}`, cause });
}

/** A heading, and a row for each run. */
export function sweepTable({ keys, runs }: Sweep): (string | number)[][] {
  const columns = [...new Set(runs.flatMap(({ monitors }) => Object.keys(monitors)))];
  const rows = runs.map(({ folder, values, status, monitors }) => [
    folder,
    ...values.map((value) => (Number.isFinite(Number(value)) ? Number(value) : value)),
    status,
    ...columns.map((column) => monitors[column] ?? NaN),
  ]);
  return [['run', ...keys, 'status', ...columns], ...rows];
}

async function outcomeOf(summary: Promise<Summary>): Promise<Omit<SweepRun, 'folder' | 'values'>> {
  try {
    const { status, failure, warnings, monitors } = await summary;
    return { status, failure, warnings, monitors: failure ? {} : monitorColumns(monitors) };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof RunError)) throw error;
    return { status: 'failed', failure: error.message, monitors: {} };
  }
}

/** Runs a case over values of its keys. All are checked first, and one that fails ends no other. */
export async function sweep(options: SweepOptions): Promise<Sweep> {
  const { setup, variations, signal, out } = options;
  const keys = variations.map(({ key }) => key);
  const fullKeys = keys.map((key) => fullKey(setup, key));
  const repeated = keys.find((_, place) => fullKeys.indexOf(fullKeys[place]) < place);
  if (repeated)
    throw new InputError({ file: `--vary ${repeated}`, cause: 'this key is varied already.' });
  const combinations = combinationsOf(variations);
  const variants = combinations.map((values) =>
    variantOf(
      setup,
      values.map((value, place) => `${fullKeys[place]}=${value}`),
    ),
  );
  const runs: SweepRun[] = [];
  return Series.hold(options, variants.length, async (series) => {
    const record = (status: Summary['status'], failure?: string): Sweep => {
      const result = series.record({ version: STUDY_VERSION, status, failure, keys, runs });
      writeWhole(join(out, STUDY_FILES.table), sweepTable(result).map(csvRow).join(''));
      return result;
    };
    for (const [index, values] of combinations.entries()) {
      record('stopped');
      const outcome = await outcomeOf(series.run(index, { setup: variants[index] }));
      runs.push({ folder: runFolder(index), values, ...outcome });
      if (signal?.aborted) return record('stopped');
    }
    const failures = runs.flatMap(({ folder, failure }) =>
      failure ? `${folder}: ${failure}` : [],
    );
    return failures.length > 0 ? record('failed', failures.join('\n')) : record('finished');
  });
}
