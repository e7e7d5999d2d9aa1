import { caseOfKeys } from '../case/parse-case.ts';
import type { Case } from '../case/schema/case.ts';
import type { Engine } from '../kernel/engine.ts';
import { createScalarEngine } from '../kernel/scalar-engine.ts';
import { createSimdEngine } from '../kernel/simd-engine.ts';
import { runHere } from '../run/run-here.ts';
import type { Benchmark } from './benchmark.ts';

const SIMD_STEPS = 40;
const SCALAR_STEPS = 3;
const GRIDS = [
  [512, 512],
  [96, 96, 96],
];

function shockOverSphere(cells: readonly number[], maxSteps: number): Case {
  const center = cells.map((_, axis) => (axis === 0 ? 0.7 : 0.5));
  return caseOfKeys({
    domain: { min: cells.map(() => 0), max: cells.map(() => 1), cells },
    geometry: { solid: [{ type: 'sphere', center, radius: 0.125 }] },
    physics: { model: 'compressible', gas: { gamma: 1.4 } },
    initial: { density: 'x < 0.55 ? 1 : 0.125', pressure: 'x < 0.55 ? 1 : 0.1' },
    boundaries: { xmin: { type: 'outflow' }, xmax: { type: 'outflow' } },
    time: { end: 1, maxSteps },
    output: { frames: false },
  });
}

async function microsecondsPerUpdate(setup: Case, engine: Engine): Promise<number> {
  const { seconds, cellUpdates } = await runHere(setup, engine);
  return (1e6 * seconds.solve) / cellUpdates;
}

export const benchmark: Benchmark = {
  name: 'gas',
  title: 'A shock meets a sphere: µs per cell per step, on one core',
  async run() {
    const rows = [['cells', 'SIMD', 'scalar reference', 'times faster']];
    for (const cells of GRIDS) {
      const simd = await microsecondsPerUpdate(
        shockOverSphere(cells, SIMD_STEPS),
        createSimdEngine(),
      );
      const scalar = await microsecondsPerUpdate(
        shockOverSphere(cells, SCALAR_STEPS),
        createScalarEngine(),
      );
      rows.push([cells.join('×'), simd.toFixed(3), scalar.toFixed(3), (scalar / simd).toFixed(1)]);
    }
    return rows;
  },
};
