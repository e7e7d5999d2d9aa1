import { parse } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { loadCase } from '../../solver/case/load-case.ts';
import { RunError } from '../../solver/common/errors.ts';
import type { Run } from '../../solver/run/start-run.ts';
import { describeRun } from './describe-run.ts';
import { type CaseOptions, jsonOption, printResult, setOption } from './options.ts';
import { ProgressBar } from './progress-bar.ts';

const MOST_THREADS = 256;
/** One Ctrl+C can arrive twice: from the terminal, and through the launcher. */
const SAME_SIGNAL_MS = 500;
const INTERRUPTED = 130;

interface RunCommandOptions extends CaseOptions {
  readonly out?: string;
  readonly overwrite?: boolean;
  readonly threads?: number;
}

function parseThreads(text: string): number {
  const threads = Number(text);
  if (Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS) return threads;
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MOST_THREADS}.`);
}

/** The first signal stops the run in good order, and a later one ends the process at once. */
function stopOnSignals(run: Run): void {
  let first: number | undefined;
  const onSignal = (): void => {
    first ??= performance.now();
    if (performance.now() - first > SAME_SIGNAL_MS) process.exit(INTERRUPTED);
    run.stop();
  };
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
}

async function runCase(file: string, options: RunCommandOptions): Promise<void> {
  const { out = `${parse(file).name}-results`, overwrite, threads } = options;
  const setup = loadCase(file, options.set);
  const { startRun } = await import('../../solver/run/start-run.ts');
  const bar = new ProgressBar();
  const run = startRun({
    setup,
    out,
    overwrite,
    threads,
    onProgress: (progress) => bar.show(progress),
  });
  stopOnSignals(run);
  const summary = await run.summary.finally(() => bar.clear());
  printResult(summary, options, () => describeRun(summary, out));
  if (summary.failure) throw new RunError(summary.failure);
}

export function addRunCommand(program: Command): void {
  program
    .command('run')
    .description('run a case')
    .argument('<case>', 'the case file')
    .option('--out <folder>', "where the results go (default: the case's name and -results)")
    .option('--overwrite', 'replace an earlier run in that folder')
    .option(
      '--threads <count>',
      'how many threads to solve on (default: one for each core)',
      parseThreads,
    )
    .addOption(setOption())
    .addOption(jsonOption())
    .action(runCase);
}
