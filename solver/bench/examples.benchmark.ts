import { describeShares } from '../common/stopwatch.ts';
import type { Benchmark } from './benchmark.ts';
import { megabytes, microsecondsPerUpdate } from './figures.ts';
import { kerfRun, projectFile } from './programs.ts';

/** The last two regrid as they go, and reach their ends sooner. */
const STEPS = { 'capillary-viscous': 100, strait: 100, 'double-mach': 1000, 'lock-exchange': 1000 };

function rowOf([name, steps]: [string, number]): string[] {
  const file = projectFile(`assets/examples/${name}.yaml`);
  const run = kerfRun(file, 1, '--set', `time.maxSteps=${steps}`);
  return [
    name,
    String(run.steps),
    run.seconds.setup.toFixed(1),
    microsecondsPerUpdate(run).toFixed(2),
    megabytes(run.peakMemoryBytes),
    describeShares(run.stages?.solve ?? {}),
  ];
}

export const benchmark: Benchmark = {
  name: 'examples',
  title: 'Four examples, on one thread',
  run: () => [
    ['example', 'steps', 'setup, s', 'µs a cell a step', 'peak MB', 'stages of the steps'],
    ...Object.entries(STEPS).map(rowOf),
  ],
};
