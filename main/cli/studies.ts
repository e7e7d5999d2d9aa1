import { parse } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { loadCase } from '../../solver/case/load-case.ts';
import { RunError } from '../../solver/common/errors.ts';
import { itemsOf } from '../../solver/common/list.ts';
import type { Summary } from '../../solver/run/summary.ts';
import type { StudyOptions } from '../../solver/studies/series.ts';
import type { Variation } from '../../solver/studies/sweep.ts';
import { describeConvergence, tableOf } from './describe-study.ts';
import { type CaseOptions, jsonOption, printResult, setOption, threadsOption } from './options.ts';
import { ProgressBar } from './progress-bar.ts';
import { stopSignal } from './signals.ts';

type Options = CaseOptions & Partial<Pick<StudyOptions, 'out' | 'overwrite' | 'threads'>>;

interface Study<Result> {
  readonly name: string;
  readonly carryOut: (options: StudyOptions) => Promise<Result>;
  readonly describe: (result: Result) => string[];
}

function parseFactors(text: string): number[] {
  const factors = text.split(',').map(Number);
  if (factors.every((factor) => factor > 0 && factor < Infinity)) return factors;
  throw new InvalidArgumentError('Give numbers above 0 with commas between, such as 1,2,4.');
}

function parseVariation(text: string, earlier: readonly Variation[] = []): Variation[] {
  const [, key = '', list = ''] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  const values = itemsOf(list);
  if (values.includes('')) throw new InvalidArgumentError("Write it as 'bore=100 um, 200 um'.");
  return [...earlier, { key: key.trim(), values }];
}

async function runStudy<Result extends Pick<Summary, 'status' | 'failure'>>(
  file: string,
  options: Options,
  { name, carryOut, describe }: Study<Result>,
): Promise<void> {
  const { out = `${parse(file).name}-${name}-results`, overwrite, threads } = options;
  const setup = loadCase(file, options.set);
  const bar = new ProgressBar();
  const result = await carryOut({
    setup,
    out,
    overwrite,
    threads,
    signal: stopSignal(),
    onProgress: (progress) => bar.show(progress, `run ${progress.run} of ${progress.runs}  `),
  }).finally(() => bar.clear());
  printResult(result, options, () =>
    [...describe(result), '', `The study ${result.status}. Its results are in ${out}`].join('\n'),
  );
  if (result.failure) throw new RunError(result.failure);
}

const studyCommand = (program: Command, name: string): Command =>
  program
    .command(name)
    .argument('<case>', 'the case file')
    .option('--out <folder>', `where the runs go (default: the case's name and -${name}-results)`)
    .option('--overwrite', 'replace an earlier study in that folder')
    .addOption(threadsOption())
    .addOption(setOption())
    .addOption(jsonOption());

export function addConvergeCommand(program: Command): void {
  studyCommand(program, 'converge')
    .description('run a case at several resolutions, and report errors and orders')
    .option(
      '--factors <list>',
      'what to multiply the cell counts by (default: 0.5,1,2, or 1,2,4 for few or odd cells)',
      parseFactors,
    )
    .action(async (file: string, options: Options & { factors?: number[] }) => {
      const { converge } = await import('../../solver/studies/converge.ts');
      await runStudy(file, options, {
        name: 'converge',
        carryOut: (shared) => converge({ ...shared, factors: options.factors }),
        describe: describeConvergence,
      });
    });
}

export function addSweepCommand(program: Command): void {
  studyCommand(program, 'sweep')
    .description('run a case over values of its parameters, and tabulate the monitors')
    .requiredOption(
      '--vary <key=values>',
      'a parameter or a key, and its values with commas between; may be repeated',
      parseVariation,
    )
    .action(async (file: string, options: Options & { vary: Variation[] }) => {
      const { sweep, sweepTable } = await import('../../solver/studies/sweep.ts');
      await runStudy(file, options, {
        name: 'sweep',
        carryOut: (shared) => sweep({ ...shared, variations: options.vary }),
        describe: (result) => [
          tableOf(sweepTable(result)),
          ...result.runs.flatMap(({ folder, warnings = [] }) =>
            warnings.map((warning) => `Warning for ${folder}: ${warning}`),
          ),
        ],
      });
    });
}
