import type { Benchmark } from './benchmark.ts';
import { cylinderWake } from './cases.ts';
import { bandwidthRow, runRows } from './figures.ts';
import { wakeInGerris } from './gerris.ts';
import { kerfRun } from './programs.ts';

/** Two components of velocity, and the pressure. */
const STATE_BYTES = 3 * 8;

/** Gerris would take minutes over the whole run. */
const COMPARED_UNTIL = 0.25;

function gerrisRows(): string[][] {
  const gerris = wakeInGerris(COMPARED_UNTIL);
  if (typeof gerris === 'string') return [['Gerris', 'not run', gerris]];
  const { seconds, steps } = kerfRun(cylinderWake({ end: COMPARED_UNTIL }));
  return [
    [`Gerris, to t = ${COMPARED_UNTIL}`, `${gerris.seconds.toFixed(2)} s`, `${gerris.steps} steps`],
    [`Kerf, to t = ${COMPARED_UNTIL}`, `${seconds.solve.toFixed(2)} s`, `${steps} steps`],
    ['times faster', (gerris.seconds / seconds.solve).toFixed(1), 'side by side, without set-up'],
  ];
}

export const benchmark: Benchmark = {
  name: 'cylinder',
  title: 'A cylinder at Re 100 on 512×128 cells, to t = 5, on one thread',
  run() {
    const run = kerfRun(cylinderWake({ end: 5 }));
    const counted = 'velocity and pressure, read and written once a step';
    return [
      ...runRows(run),
      bandwidthRow(2 * STATE_BYTES * run.cellUpdates, run.seconds.solve, counted),
      ...gerrisRows(),
    ];
  },
};
