import { caseOfKeys } from '../../case/parse-case.ts';
import { variable } from '../../expression/syntax.ts';
import type { Solution } from '../../operators/solution.ts';
import { type SnapshotPart, takeSnapshot } from '../../output/snapshot.ts';
import { solveHere } from '../../run/solve-here.ts';

export const GAMMA = 1.4;

export const solve = (keys: object): Promise<Solution> =>
  solveHere(caseOfKeys({ physics: { model: 'compressible', gas: { gamma: GAMMA } }, ...keys }));

export function densityRange(solution: Solution): { min: number; max: number } {
  return solution.measure(variable('density'), 0);
}

/** Some fields and `volumeFraction` in the cells of the base level, box by box. */
export function baseCells(solution: Solution, names: readonly string[]): readonly SnapshotPart[] {
  const whole = { low: [0, 0, 0], high: [1, 1, 1], margin: 0, names } as const;
  return takeSnapshot(solution.view(names), whole, 0).levels[0].parts;
}
