import { caseOfKeys } from '../case/parse-case.ts';
import { runHere } from '../run/run-here.ts';
import type { Summary } from '../run/summary.ts';
import type { Benchmark } from './benchmark.ts';

/** Barad et al. 2008, Table XII, at an effective 4096×256. */
const lockExchange = (levels: number) => ({
  domain: { min: [-4, 0], max: [4, 0.5], cells: [4096 / 4 ** levels, 256 / 4 ** levels] },
  geometry: { solid: [{ type: 'implicit', function: 'y - 0.1 * exp(-x^2 / 0.125)' }] },
  physics: { model: 'incompressible', viscosity: 1e-6, gravity: [0, -9.81] },
  initial: { density: 'x < 0 ? 1000 : 1030' },
  refinement: { levels, ratio: 4, where: [{ jump: 'density', above: 0.02 }, { vorticity: 0.1 }] },
  time: { end: 10, maxSteps: 10 },
});

/** The seconds of the steps, without those in which the core served other processes. */
async function measure(keys: object): Promise<{ summary: Summary; seconds: number }> {
  const [start, usage] = [performance.now(), process.threadCpuUsage()];
  const summary = await runHere(caseOfKeys({ ...keys, output: { frames: false } }));
  const { user, system } = process.threadCpuUsage(usage);
  const share = (user + system) / 1000 / (performance.now() - start);
  return { summary, seconds: share * summary.seconds.solve };
}

const rowOf = (name: string, { summary, seconds }: Awaited<ReturnType<typeof measure>>) => [
  name,
  String(summary.mesh.cells),
  String(summary.steps),
  seconds.toFixed(2),
  ((1e6 * seconds) / summary.cellUpdates).toFixed(2),
  (summary.linear.iterations / summary.linear.solves).toFixed(1),
];

export const benchmark: Benchmark = {
  name: 'flow',
  title: 'The first ten steps of a lock exchange over a sill, on one core',
  async run() {
    const uniform = await measure(lockExchange(0));
    const refined = await measure(lockExchange(2));
    return [
      ['', 'cells', 'steps', 'seconds', 'µs per cell per step', 'cycles a solve', 'times faster'],
      [...rowOf('uniform', uniform), ''],
      [...rowOf('two levels of ratio 4', refined), (uniform.seconds / refined.seconds).toFixed(1)],
    ];
  },
};
