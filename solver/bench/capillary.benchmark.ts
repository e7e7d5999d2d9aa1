import type { Benchmark } from './benchmark.ts';
import { megabytes, microsecondsPerUpdate } from './figures.ts';
import { kerfRun } from './programs.ts';

/** The cells are of unit size. */
const RADIUS = 8;
const LENGTH = 384;
const ASLANT = LENGTH / Math.sqrt(3);

/** One tube, from the origin to `to`, in boxes that reach `margin` cells beyond it. */
const PLACINGS = [
  { title: 'in a tight box', to: [LENGTH, 0, 0], margin: 12 },
  { title: 'in a wide box', to: [LENGTH, 0, 0], margin: 124 },
  { title: 'along a diagonal', to: [ASLANT, ASLANT, ASLANT], margin: 12 },
];

function rowOf({ title, to, margin }: (typeof PLACINGS)[number]): string[] {
  const cells = to.map((end) => Math.ceil(end) + 2 * margin);
  const run = kerfRun({
    domain: { min: cells.map(() => -margin), max: cells.map((count) => count - margin), cells },
    geometry: { fluid: [{ type: 'cylinder', from: [0, 0, 0], to, radius: RADIUS }] },
    physics: { model: 'compressible', gas: { gamma: 1.4 } },
    initial: { density: 1, pressure: 'x < 100 ? 2 : 1' },
    time: { end: LENGTH, maxSteps: 50 },
    output: { frames: false },
  });
  return [
    title,
    String(cells[0] * cells[1] * cells[2]),
    String(run.mesh.cells),
    run.seconds.setup.toFixed(1),
    microsecondsPerUpdate(run).toFixed(2),
    megabytes(run.peakMemoryBytes),
  ];
}

export const benchmark: Benchmark = {
  name: 'capillary',
  title: `Gas in a tube of ${LENGTH} cells by ${2 * RADIUS}, on one thread`,
  run: () => [
    ['tube', 'cells of the box', 'fluid cells', 'setup, s', 'µs a fluid cell a step', 'peak MB'],
    ...PLACINGS.map(rowOf),
  ],
};
