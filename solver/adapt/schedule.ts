import type { Case } from '../case/schema/case.ts';

/** By default, the finest level takes about this many steps between regrids. */
const FINE_STEPS = { subcycled: 8, together: 4 };
/** The cells that a feature is taken to cross in a step, unless the case gives `cfl`. */
const USUAL_CFL = 0.8;

/** How many cells of a level to refine round each one that a rule picks. */
export interface Reach {
  /** Enough to keep a feature on the finer level until the next regrid. */
  readonly needed: number;
  /** What a remade level gets, so that it may outlast some regrids. */
  readonly wanted: number;
}

export const isSubcycled = ({ refinement, physics }: Case): boolean =>
  refinement.subcycle ?? physics?.model === 'compressible';

/** How many cells of a level span one of the base. */
export const refinementOf = ({ refinement }: Case, level: number): number =>
  refinement.ratios.slice(0, level).reduce((all, ratio) => all * ratio, 1);

/** The base steps between regrids. */
export function regridInterval(setup: Case, depth: number): number {
  const usual = isSubcycled(setup)
    ? Math.ceil(FINE_STEPS.subcycled / refinementOf(setup, depth))
    : FINE_STEPS.together;
  return setup.refinement.every ?? usual;
}

/** Without subcycling the next level, or a finer one, sets the step. */
export function reachOn(setup: Case, level: number, depth: number): Reach {
  const { time, physics, refinement } = setup;
  if (!time || physics?.model === 'poisson') return { needed: 1, wanted: 1 };
  const cfl = time.cfl ?? USUAL_CFL;
  const cellsPerStep = isSubcycled(setup)
    ? cfl * refinementOf(setup, level)
    : cfl / refinement.ratios[level];
  const needed = Math.ceil(cellsPerStep * regridInterval(setup, depth));
  return { needed, wanted: isSubcycled(setup) ? needed : 2 * needed };
}
