import { dirname } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { loadCase } from '../../solver/case/load-case.ts';
import { parseCase } from '../../solver/case/parse-case.ts';
import type { Case } from '../../solver/case/schema/case.ts';
import { InputError } from '../../solver/common/errors.ts';
import { counted } from '../../solver/common/text.ts';
import {
  type ExportRequest,
  type ExportResult,
  exportRun,
} from '../../solver/export/export-run.ts';
import { EXPORT_FORMATS } from '../../solver/export/formats.ts';
import { type Selection, storedRun } from '../../solver/export/stored-run.ts';
import { readRunFile } from '../../solver/output/read-frames.ts';
import { caseFileOfRun } from '../../solver/run/resumed-case.ts';
import { jsonOption, printResult } from './options.ts';

function parseFrames(text: string): [number, number] {
  const ends = text.split('-').map((end) => (end === 'last' ? -1 : Number(end || NaN)));
  const [first, last = first] = ends;
  if (ends.length <= 2 && ends.every(Number.isInteger)) return [first, last];
  throw new InvalidArgumentError('Give a frame or a range, such as 3, last, 0-10 or 5-last.');
}

function parseLevel(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number. The coarsest level is 0.');
}

/** A time without a zone is in UTC, whatever this machine's zone is. */
function parseStart(text: string): Date {
  const [, day, time = '00:00', zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+) ?(Z|[+-]\d\d:\d\d)?)?$/.exec(text) ?? [];
  const start = new Date(`${day}T${time}${zone}`);
  // JavaScript takes the 30th of February for a day in March.
  const isDay = new Date(day).getUTCDate() === Number(day?.slice(-2));
  if (isDay && !Number.isNaN(start.getTime())) return start;
  throw new InvalidArgumentError('Write it as 2024-02-01, or as 2024-02-01T06:30+10:00.');
}

const parseFields = (text: string): string[] => text.split(',').map((name) => name.trim());

const describeExport = ({ path, frames, fields, warnings }: ExportResult): string =>
  [
    ...warnings.map((warning) => `Warning: ${warning}`),
    `Wrote ${counted(frames, 'frame')} of ${fields.join(', ')} to ${path}`,
  ].join('\n');

/** A run that has been moved has lost its tables, on which its frames no longer depend. */
function caseOfRun(file: string): Case {
  try {
    return loadCase(file);
  } catch (error) {
    if (!(error instanceof InputError && error.problems[0].key?.startsWith('tables.'))) throw error;
    return parseCase(readRunFile(file), { file, folder: dirname(file) });
  }
}

async function exportFolder(
  folder: string,
  options: ExportRequest & Selection & { json?: boolean },
): Promise<void> {
  const run = storedRun(caseOfRun(caseFileOfRun(folder)), folder, options);
  printResult(await exportRun(run, options), options, describeExport);
}

export function addExportCommand(program: Command): void {
  const formats = Object.entries(EXPORT_FORMATS).map(
    ([name, { summary }]) => `  ${name.padEnd(10)}${summary}`,
  );
  program
    .command('export')
    .description("write a run's frames in another format")
    .argument('<folder>', "the run's folder")
    .requiredOption('--format <name>', Object.keys(EXPORT_FORMATS).join(', '), (name) =>
      name.toLowerCase(),
    )
    .option('--out <path>', "the file or folder to make (default: under the run's exports)")
    .option('--overwrite', 'replace an earlier export there')
    .option('--fields <list>', 'with commas between (default: all that are stored)', parseFields)
    .option('--frames <range>', 'such as 3, last or 0-10 (default: all)', parseFrames)
    .option('--level <number>', 'the finest level to take (default: all)', parseLevel)
    .option('--start <date>', 'when the run begins, for NetCDF (default: 1970-01-01)', parseStart)
    .addOption(jsonOption())
    .addHelpText('after', `\nFormats:\n${formats.join('\n')}`)
    .action(exportFolder);
}
