import type { Benchmark } from './benchmark.ts';
import { poissonOutsideSphere } from './cases.ts';
import { bandwidthRow, runRows } from './figures.ts';
import { kerfRun } from './programs.ts';

const SWEEP_BYTES = 3 * 8;

export const benchmark: Benchmark = {
  name: 'multigrid',
  title: "Poisson's equation outside a sphere at 128³, to 1e-10, on one thread",
  run() {
    const run = kerfRun(poissonOutsideSphere(128, 2));
    const { iterations } = run.linear;
    const counted = 'the source read, and the solution read and written, once an iteration';
    return [
      ...runRows(run),
      bandwidthRow(SWEEP_BYTES * run.mesh.cells * iterations, run.seconds.solve, counted),
      ['iterations', String(iterations), `l1 error ${run.errors.phi.l1.toExponential(1)}`],
    ];
  },
};
