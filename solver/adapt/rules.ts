import type { Case } from '../case/schema/case.ts';
import { type Refinement, SOLUTION_RULES } from '../case/schema/refinement.ts';
import { type Expression, variable } from '../expression/syntax.ts';
import type { ValueArray } from '../kernel/heap.ts';
import { independentFields, isAtRest, isVelocity } from '../operators/field-sizes.ts';
import type { LevelFields } from '../operators/level-fields.ts';
import type { Solution } from '../operators/solution.ts';
import { measure, type Statistics } from '../operators/statistics.ts';
import { Flags } from './flags.ts';
import { errorIndicator, type Indicator, jumpIndicator, type Quantity } from './indicators.ts';

/** Differences below this share of a field's size are the noise of round-off and of solvers. */
const NOISE = 1e-7;
/** Fields that are zero for want of motion. */
const OF_MOTION = ['speed', 'mach', 'vorticity', 'qCriterion'];

type Rule = Refinement['where'][number];

/** The finest level that a rule which follows the solution asks for, and 0 for any other. */
function depthOf(rule: Rule, { ratios }: Refinement): number {
  const follows = SOLUTION_RULES.some((key) => rule[key] !== undefined);
  return follows ? Math.min(rule.levels ?? Infinity, ratios.length) : 0;
}

/** How many levels above the base follow the solution. */
export const adaptiveLevels = ({ refinement }: Case): number =>
  Math.max(0, ...refinement.where.map((rule) => depthOf(rule, refinement)));

const valueIndicator =
  ({ evaluator, state }: LevelFields, { expression, time }: Quantity): Indicator =>
  (block) =>
    evaluator.evaluate(expression, block, time, state);

/** One application of the rules to a solution. */
class Picking {
  readonly flags: readonly Flags[];
  private readonly solution: Solution;
  private readonly time: number;
  private readonly ranges = new Map<string, Statistics>();

  constructor(solution: Solution, time: number, depth: number) {
    this.solution = solution;
    this.time = time;
    this.flags = Array.from({ length: depth }, () => new Flags());
  }

  apply({ when, jump, above, vorticity, richardson }: Rule, depth: number): void {
    if (when) this.pick(when, depth, { indicatorOf: valueIndicator, threshold: 0 });
    if (jump) this.pickJumps(jump, above!, depth);
    if (vorticity) this.pickVortices(vorticity, depth);
    if (richardson) this.pickErrors(richardson, depth);
  }

  private pickJumps(name: string, share: number, depth: number): void {
    const { min, max } = this.rangeOf(name, depth);
    const threshold = Math.max(share * (max - min), NOISE * this.sizeOf(name, depth));
    this.pick(variable(name), depth, { indicatorOf: jumpIndicator, threshold });
  }

  /** The largest is that on the levels that are tagged, which a finer one would outdo. */
  private pickVortices(share: number, depth: number): void {
    const { min, max } = this.rangeOf('vorticity', depth);
    const { spacing } = this.solution.mesh.levels.slice(0, depth).at(-1)!.grid;
    const noise = (NOISE * this.sizeOf('speed', depth)) / Math.min(spacing[0], spacing[1]);
    const threshold = Math.max(share * Math.max(-min, max), noise);
    this.pick(variable('vorticity'), depth, { indicatorOf: valueIndicator, threshold });
  }

  private pickErrors(tolerance: number, depth: number): void {
    const { source } = this.solution;
    const own: readonly ValueArray[] | undefined = source.truncationErrors?.();
    own?.slice(0, depth).forEach((errors, level) => {
      const { space } = this.solution.levels()[level];
      this.flags[level].pick(space, (block) => errors.from(block.base), tolerance);
    });
    for (const name of own ? [] : independentFields(source)) {
      const threshold = tolerance * this.sizeOf(name, depth);
      this.pick(variable(name), depth, { indicatorOf: errorIndicator, threshold });
    }
  }

  private pick(
    ofFields: Expression,
    depth: number,
    { indicatorOf, threshold }: { indicatorOf: typeof valueIndicator; threshold: number },
  ): void {
    const { expression, levels } = this.solution.resolve(ofFields, depth);
    levels.forEach((level, index) => {
      const indicator = indicatorOf(level, { expression, time: this.time });
      this.flags[index].pick(level.space, indicator, threshold);
    });
  }

  private rangeOf(name: string, depth: number): Statistics {
    const key = `${name} ${depth}`;
    const { expression, levels } = this.solution.resolve(variable(name), depth);
    const range = this.ranges.get(key) ?? measure(levels, expression, this.time);
    this.ranges.set(key, range);
    return range;
  }

  /** A velocity's size is the speed. Nothing stands out against that of a fluid at rest. */
  private sizeOf(name: string, depth: number): number {
    const { fields, mesh } = this.solution;
    if ('speed' in fields && (isVelocity(name) || OF_MOTION.includes(name))) {
      const speed = this.rangeOf('speed', depth).max;
      if (isAtRest(mesh.levels[0].grid, speed, this.time)) return Infinity;
      if (isVelocity(name) || name === 'speed') return speed;
    }
    const { min, max } = this.rangeOf(name, depth);
    return Math.max(-min, max);
  }
}

/** For each level below the finest adaptive one, the cells that the rules pick. Collective. */
export function pickCells(setup: Case, solution: Solution, time: number): readonly Flags[] {
  const picking = new Picking(solution, time, adaptiveLevels(setup));
  for (const rule of setup.refinement.where) {
    const depth = depthOf(rule, setup.refinement);
    if (depth > 0) picking.apply(rule, depth);
  }
  return picking.flags;
}
