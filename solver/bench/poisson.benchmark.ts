import { caseOfKeys } from '../case/parse-case.ts';
import { runHere } from '../run/run-here.ts';
import type { Benchmark } from './benchmark.ts';
import { poissonOutsideSphere } from './cases.ts';

const PROBLEMS = [
  { cells: 64, order: 2 },
  { cells: 128, order: 2 },
  { cells: 24, order: 4 },
  { cells: 48, order: 4 },
];

export const benchmark: Benchmark = {
  name: 'poisson',
  title: "Poisson's equation outside a sphere, to a residual of 1e-10, on one core",
  async run() {
    const rows = [['cells', 'order', 'set-up, s', 'solve, s', 'iterations', 'l1 error']];
    for (const { cells, order } of PROBLEMS) {
      const { seconds, linear, errors } = await runHere(
        caseOfKeys(poissonOutsideSphere(cells, order)),
      );
      const times = [seconds.setup, seconds.solve].map((time) => time.toFixed(2));
      rows.push([
        `${cells}³`,
        `${order}`,
        ...times,
        `${linear.iterations}`,
        errors.phi.l1.toExponential(1),
      ]);
    }
    return rows;
  },
};
