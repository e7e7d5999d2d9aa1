import type { Case } from '../case/schema/case.ts';
import type { Vector } from '../common/vector.ts';
import { loadImports } from '../import/load-imports.ts';
import { createSimdEngine } from '../kernel/simd-engine.ts';
import type { TransientModel } from '../models/model.ts';
import { Probes } from '../operators/probes.ts';
import type { Solution } from '../operators/solution.ts';
import { SOLO } from '../parallel/communicator.ts';
import { March } from './march.ts';
import { Setting } from './setting.ts';

/** Runs a transient case to its end on the calling thread, and keeps only its last state. */
export async function solveHere(setup: Case): Promise<Solution> {
  const rank = { engine: createSimdEngine(), communicator: SOLO };
  const setting = new Setting({ setup, imports: await loadImports(setup) }, rank);
  const march = new March(setting, setting.model as TransientModel);
  march.start();
  while (!march.hasEnded) march.step();
  return setting.solution;
}

/** A gas's field at points that lie in the fluid or on its walls. */
export function valuesAt(solution: Solution, name: string, points: readonly Vector[]): number[] {
  const { levels, fields } = solution.view([name]);
  return new Probes(points, () => 'everywhere')
    .read(solution.mesh, levels, fields)
    .map((values) => values![0]);
}
