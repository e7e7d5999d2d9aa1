import type { Benchmark } from './benchmark.ts';
import { shockOverSphere } from './cases.ts';
import { bandwidthRow, runRows } from './figures.ts';
import { kerfRun } from './programs.ts';

const STATE_BYTES = 5 * 8;

export const benchmark: Benchmark = {
  name: 'shock',
  title: 'A shock meets a sphere at 96³, to t = 0.15, on one thread',
  run() {
    const run = kerfRun(shockOverSphere([96, 96, 96], { end: 0.15 }));
    const counted = 'the state, read and written once a step';
    return [
      ...runRows(run),
      bandwidthRow(2 * STATE_BYTES * run.cellUpdates, run.seconds.solve, counted),
    ];
  },
};
