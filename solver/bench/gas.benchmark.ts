import { caseOfKeys } from '../case/parse-case.ts';
import type { Engine } from '../kernel/engine.ts';
import { createScalarEngine } from '../kernel/scalar-engine.ts';
import { createSimdEngine } from '../kernel/simd-engine.ts';
import { runHere } from '../run/run-here.ts';
import type { Benchmark } from './benchmark.ts';
import { shockOverSphere } from './cases.ts';
import { microsecondsPerUpdate } from './figures.ts';

const SIMD_STEPS = 40;
const SCALAR_STEPS = 3;
const GRIDS = [
  [512, 512],
  [96, 96, 96],
];

/** The diaphragm is so near the sphere that the shock meets it within the steps. */
async function costOf(cells: readonly number[], maxSteps: number, engine: Engine): Promise<number> {
  const setup = caseOfKeys(shockOverSphere(cells, { end: 1, maxSteps }, 0.55));
  return microsecondsPerUpdate(await runHere(setup, engine));
}

export const benchmark: Benchmark = {
  name: 'gas',
  title: 'A shock meets a sphere: µs per cell per step, on one core',
  async run() {
    const rows = [['cells', 'SIMD', 'scalar reference', 'times faster']];
    for (const cells of GRIDS) {
      const simd = await costOf(cells, SIMD_STEPS, createSimdEngine());
      const scalar = await costOf(cells, SCALAR_STEPS, createScalarEngine());
      rows.push([cells.join('×'), simd.toFixed(3), scalar.toFixed(3), (scalar / simd).toFixed(1)]);
    }
    return rows;
  },
};
