import { caseOfKeys } from '../../case/parse-case.ts';
import type { Vector } from '../../common/vector.ts';
import { parseExpression } from '../../expression/parse.ts';
import { loadImports } from '../../import/load-imports.ts';
import { createSimdEngine } from '../../kernel/simd-engine.ts';
import type { TransientModel } from '../../models/model.ts';
import { Probes } from '../../operators/probes.ts';
import type { Solution } from '../../operators/solution.ts';
import { type SnapshotPart, takeSnapshot } from '../../output/snapshot.ts';
import { SOLO } from '../../parallel/communicator.ts';
import { March } from '../../run/march.ts';
import { Setting } from '../../run/setting.ts';

export const GAMMA = 1.4;

/** Runs a case of the paper's gas to its end, and keeps its last state. */
export async function solve(keys: Record<string, unknown>): Promise<Solution> {
  const setup = caseOfKeys({ physics: { model: 'compressible', gas: { gamma: GAMMA } }, ...keys });
  const rank = { engine: createSimdEngine(), communicator: SOLO };
  const setting = new Setting({ setup, imports: await loadImports(setup) }, rank);
  const march = new March(setting, setting.model as TransientModel);
  march.start();
  while (!march.hasEnded) march.step();
  return setting.solution;
}

/** A field at points that lie in the fluid or on its walls. */
export function valuesAt(solution: Solution, name: string, points: readonly Vector[]): number[] {
  const { levels, fields } = solution.view([name]);
  return new Probes(points, true).read(solution.mesh, levels, fields).map((values) => values![0]);
}

export function densityRange(solution: Solution): { min: number; max: number } {
  return solution.measure(parseExpression('density', { variables: ['density'] }), 0);
}

/** Some fields and `volumeFraction` in the cells of the base level, box by box. */
export function baseCells(solution: Solution, names: readonly string[]): readonly SnapshotPart[] {
  const whole = { low: [0, 0, 0], high: [1, 1, 1], margin: 0, names } as const;
  return takeSnapshot(solution.view(names), whole, 0).levels[0].parts;
}
