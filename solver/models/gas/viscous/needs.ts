import { hasModel } from '../../../case/case-of.ts';
import { isDiffusive } from '../../../case/gases.ts';
import type { Case } from '../../../case/schema/case.ts';

/** With its composite mesh and its solvers' arrays, in 3D. */
export const DIFFUSIVE_BYTES_PER_CELL = 1100;

/** Whether a case is of a gas that has viscosity, conducts heat or is heated. */
export function hasDiffusion(setup: Case): boolean {
  if (!hasModel(setup, 'compressible')) return false;
  return isDiffusive(setup.physics.gas) || setup.physics.heating !== undefined;
}
