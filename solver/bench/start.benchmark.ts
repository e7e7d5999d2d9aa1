import type { Benchmark } from './benchmark.ts';
import { cylinderWake, shockOverSphere } from './cases.ts';
import { kerfRun } from './programs.ts';

const ONE_STEP = { end: 1, maxSteps: 1 };
const TRIES = 3;

const CASES = {
  'gas, 128×64': shockOverSphere([128, 64], ONE_STEP),
  'incompressible, 128×32': cylinderWake(ONE_STEP, [128, 32]),
};

export const benchmark: Benchmark = {
  name: 'start',
  title: `A run of one step, from the command to its exit: the quickest of ${TRIES}`,
  run: () =>
    Object.entries(CASES).map(([name, keys]) => {
      const times = Array.from({ length: TRIES }, () => kerfRun(keys).processSeconds);
      return [name, `${Math.min(...times).toFixed(2)} s`];
    }),
};
