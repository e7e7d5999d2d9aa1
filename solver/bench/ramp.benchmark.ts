import { caseOfKeys } from '../case/parse-case.ts';
import { alongRamp, rampKeys } from '../models/gas/mach-ten.ts';
import { solveHere, valuesAt } from '../run/solve-here.ts';
import type { Benchmark } from './benchmark.ts';

const FINEST_CELLS = 960;
const RATIOS = [
  [4, 2],
  [2, 2, 2],
];
const WALL = alongRamp(2000);

async function timed(ratio: readonly number[]) {
  const cells = ratio.reduce((count, step) => count / step, FINEST_CELLS);
  const start = process.cpuUsage();
  const solution = await solveHere(caseOfKeys(rampKeys(cells, ratio)));
  const { user, system } = process.cpuUsage(start);
  return { cells, seconds: (user + system) / 1e6, pressures: valuesAt(solution, 'pressure', WALL) };
}

const total = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + Math.abs(value), 0);

export const benchmark: Benchmark = {
  name: 'ramp',
  title: 'A Mach 10 shock on a 30° ramp at 960×800: refined levels against the uniform mesh',
  async run() {
    const uniform = await timed([]);
    const rows = [
      [
        'base cells along x',
        'ratios',
        'CPU seconds',
        'times faster',
        'wall pressure, L1 difference',
      ],
      [String(uniform.cells), 'none', uniform.seconds.toFixed(1), '', ''],
    ];
    for (const ratio of RATIOS) {
      const { cells, seconds, pressures } = await timed(ratio);
      const differences = pressures.map((pressure, point) => pressure - uniform.pressures[point]);
      const share = (100 * total(differences)) / total(uniform.pressures);
      const speedUp = (uniform.seconds / seconds).toFixed(1);
      rows.push([
        String(cells),
        ratio.join(', '),
        seconds.toFixed(1),
        speedUp,
        `${share.toFixed(2)}%`,
      ]);
    }
    return rows;
  },
};
