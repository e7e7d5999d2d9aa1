import type { Case } from '../case/schema/case.ts';
import { VELOCITY_NAMES } from '../case/schema/fields.ts';
import { binary, constant, type Expression, unary } from '../expression/syntax.ts';
import type { FieldSource } from '../operators/level-fields.ts';
import type { Solution } from '../operators/solution.ts';
import { measure } from '../operators/statistics.ts';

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

/** The cells that a gas's waves cross in a second: along the fastest axis, and summed over all. */
function crossingRates({ fields, mesh }: FieldSource, soundSpeed: Expression): Expression[] {
  const { dimension, spacing } = mesh.levels[0].grid;
  const rates = VELOCITY_NAMES.slice(0, dimension).map((name, axis) =>
    binary('/', binary('+', unary('abs', fields[name]), soundSpeed), constant(spacing[axis])),
  );
  return (['max', '+'] as const).map((join) => rates.reduce((a, b) => binary(join, a, b)));
}

const knownRates = new WeakMap<FieldSource, Expression[]>();

/** A gas's Courant number is a sum over the axes. This is the most of it along one. Collective. */
export function axisShare(solution: Solution): number {
  const { source } = solution;
  if (!source.soundSpeed) return 1;
  const rates = knownRates.get(source) ?? crossingRates(source, source.soundSpeed);
  knownRates.set(source, rates);
  const [along, sum] = rates.map((rate) => measure(solution.levels().slice(0, 1), rate, 0).max);
  return along / sum;
}

/** Without subcycling the next level, or a finer one, sets the step. */
export function reachOn(
  setup: Case,
  level: number,
  { depth, share }: { depth: number; share: number },
): Reach {
  const { time, physics, refinement } = setup;
  if (!time || physics?.model === 'poisson') return { needed: 1, wanted: 1 };
  const cfl = share * (time.cfl ?? USUAL_CFL);
  const cellsPerStep = isSubcycled(setup)
    ? cfl * refinementOf(setup, level)
    : cfl / refinement.ratios[level];
  const needed = Math.ceil(cellsPerStep * regridInterval(setup, depth));
  return { needed, wanted: 2 * needed };
}
