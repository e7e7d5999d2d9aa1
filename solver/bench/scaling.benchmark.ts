import type { Benchmark } from './benchmark.ts';
import { shockOverSphere } from './cases.ts';
import { microsecondsPerUpdate } from './figures.ts';
import { kerfRun } from './programs.ts';

const shock = (side: number, threads: number) =>
  kerfRun(shockOverSphere([side, side, side], { end: 0.03 }), threads);

export const benchmark: Benchmark = {
  name: 'scaling',
  title: 'The shock and the sphere to t = 0.03: more cells, and more threads',
  run() {
    const [small, large, shared] = [shock(64, 1), shock(140, 1), shock(140, 2)];
    const growth = microsecondsPerUpdate(large) / microsecondsPerUpdate(small);
    const addedBytes = large.peakMemoryBytes - small.peakMemoryBytes;
    return [
      ['cost of a cell at 140³, over that at 64³', growth.toFixed(2)],
      ['bytes for each added cell', (addedBytes / (140 ** 3 - 64 ** 3)).toFixed(0)],
      [
        'times faster on two threads, at 140³',
        (large.seconds.solve / shared.seconds.solve).toFixed(2),
      ],
    ];
  },
};
