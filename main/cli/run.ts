import { parse } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { loadCase } from '../../solver/case/load-case.ts';
import { RunError } from '../../solver/common/errors.ts';
import { launcherRank } from '../../solver/parallel/launcher.ts';
import type { JobOptions } from '../../solver/run/job.ts';
import { resumedCase } from '../../solver/run/resumed-case.ts';
import { describeRun } from './describe-run.ts';
import { type CaseOptions, jsonOption, printResult, setOption, threadsOption } from './options.ts';
import { ProgressBar } from './progress-bar.ts';
import { stopSignal } from './signals.ts';

/** A fault that every rank meets is told by rank 0, whose end ends the others within this time. */
const DEFERENCE_MS = 3000;

interface SolveOptions extends CaseOptions {
  readonly threads?: number;
  readonly mpi?: boolean;
  readonly checkpointMinutes?: number;
}

function parseMinutes(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a number above 0.');
}

async function follow(job: JobOptions, options: SolveOptions, isLeader: boolean): Promise<void> {
  const { threads, mpi, checkpointMinutes } = options;
  const { startRun } = await import('../../solver/run/start-run.ts');
  const bar = isLeader ? new ProgressBar() : undefined;
  const run = startRun({
    ...job,
    threads,
    mpi,
    checkpointSeconds: checkpointMinutes && 60 * checkpointMinutes,
    onProgress: (progress) => bar?.show(progress),
    onWarning: (warning) => bar?.note(`Warning: ${warning}`),
  });
  stopSignal().addEventListener('abort', () => run.stop());
  const summary = await run.summary.finally(() => bar?.clear());
  if (!isLeader) return;
  printResult(summary, options, () => describeRun(summary, job.out));
  if (summary.failure) throw new RunError(summary.failure);
}

async function solve(options: SolveOptions, jobOf: () => JobOptions): Promise<void> {
  const isLeader = !options.mpi || launcherRank() === 0;
  try {
    await follow(jobOf(), options, isLeader);
  } catch (error) {
    if (!isLeader) await sleep(DEFERENCE_MS);
    throw error;
  }
}

const withSolveOptions = (command: Command, set: Option): Command =>
  command
    .addOption(threadsOption())
    .addOption(
      new Option('--mpi', 'be one rank of a job that mpirun or srun has started').conflicts(
        'threads',
      ),
    )
    .option(
      '--checkpoint-minutes <minutes>',
      'the longest wall time between checkpoints (default: 10)',
      parseMinutes,
    )
    .addOption(set)
    .addOption(jsonOption());

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description('run a case')
    .argument('<case>', 'the case file')
    .option('--out <folder>', "where the results go (default: the case's name and -results)")
    .option('--overwrite', 'replace an earlier run in that folder');
  withSolveOptions(command, setOption()).action(
    (file: string, options: SolveOptions & Partial<Pick<JobOptions, 'out' | 'overwrite'>>) => {
      const { out = `${parse(file).name}-results`, overwrite } = options;
      return solve(options, () => ({ setup: loadCase(file, options.set), out, overwrite }));
    },
  );
}

export function addResumeCommand(program: Command): void {
  const command = program
    .command('resume')
    .description('go on with a run from its newest whole checkpoint')
    .argument('<folder>', "the run's folder");
  const set = setOption('change a key of time, output or monitors; may be repeated');
  withSolveOptions(command, set).action((out: string, options: SolveOptions) =>
    solve(options, () => ({ setup: resumedCase(out, options.set), out, isResumed: true })),
  );
}
