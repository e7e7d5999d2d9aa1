import { caseOfKeys } from '../case/parse-case.ts';
import type { Case } from '../case/schema/case.ts';
import { runHere } from '../run/run-here.ts';
import type { Benchmark } from './benchmark.ts';

const PHI = 'sin(pi * x) * sin(pi * y) * sin(pi * z)';
const PROBLEMS = [
  { cells: 64, order: 2 },
  { cells: 128, order: 2 },
  { cells: 24, order: 4 },
  { cells: 48, order: 4 },
];

function outsideSphere(cells: number, order: number): Case {
  return caseOfKeys({
    domain: { min: [0, 0, 0], max: [1, 1, 1], cells: [cells, cells, cells] },
    geometry: { solid: [{ type: 'sphere', center: [0.5, 0.5, 0.5], radius: 0.25 }] },
    physics: { model: 'poisson', source: `-3 * pi^2 * ${PHI}` },
    boundaries: { default: { type: 'dirichlet', value: PHI } },
    numerics: { order, tolerance: 1e-10 },
    exact: { phi: PHI },
    output: { frames: false },
  });
}

export const benchmark: Benchmark = {
  name: 'poisson',
  title: "Poisson's equation outside a sphere, to a residual of 1e-10, on one core",
  async run() {
    const rows = [['cells', 'order', 'set-up, s', 'solve, s', 'iterations', 'l1 error']];
    for (const { cells, order } of PROBLEMS) {
      const { seconds, linear, errors } = await runHere(outsideSphere(cells, order));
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
