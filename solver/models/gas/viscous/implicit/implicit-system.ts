import type { TotalArray, ValueArray } from '../../../../kernel/heap.ts';
import { span, type Sweep } from '../../../../kernel/ports.ts';
import type { LinearCounts } from '../../../../linear/counts.ts';
import { maxAll } from '../../../../parallel/communicator.ts';
import { componentsOfField } from '../flux.kernel.ts';
import type { DiffusionOperator } from '../operator.ts';
import { Precedents } from './precedents.ts';
import {
  measureResidual,
  prepareRelaxation,
  relax,
  RELAXATION,
  trustSolvedValues,
} from './relaxation.kernel.ts';
import { StiffSolver } from './stiff-solver.ts';

/** Beyond this share of coupling in some row's diagonal, multigrid is faster than sweeps alone. */
const MOST_COUPLING = 0.95;
const MOST_SWEEPS = 80;
/** A first guess is always improved this much, so that slow changes and faint signals are not lost. */
const LEAST_GAIN = { ofState: 0.05, ofPrecedent: 0.25 };

/**
 * Where the diagonal is this many times the mass, round-off swamps a sum of fluxes. The solved value
 * stands in then, which costs conservation that round-off, so heat gives way much later than momentum.
 */
const SWAMPED = { velocity: 1e5, temperature: 1e9 };

export interface Solve {
  readonly dt: number;
  /** Which of a step's solves of this field it is. */
  readonly turn: number;
  /** The velocity and the temperature on the boundary patches. */
  readonly walls: ValueArray;
  /** For the change that the residual would make to a value, over its scale. */
  readonly tolerance: number;
  /** If so, the stresses may lag a sweep behind the values, and the conducted heat is not wanted. */
  readonly isRough: boolean;
  /** Whether the system is much like that of the last solve, whose preconditioner then serves. */
  readonly isAlike: boolean;
}

/** mass · x − dt · rate(x) = rightSide, for the velocity or the temperature. */
export class ImplicitSystem {
  readonly operator: DiffusionOperator;
  /** The owner sets `mass`, `rightSide` and a first guess in `values`. */
  readonly arrays;
  readonly precedents: Precedents;
  private readonly stiffness: ValueArray;
  private readonly steps: ValueArray;
  private readonly totals: TotalArray;
  private readonly sweep: Sweep;
  private readonly counts: LinearCounts;
  private stiffSolver?: StiffSolver;
  private readonly loops;

  constructor(operator: DiffusionOperator, scale: ValueArray, counts: LinearCounts) {
    const { engine, nodes } = operator.network.composite;
    const { count, total } = nodes;
    const { heap } = engine;
    const components = componentsOfField(operator.settings);
    this.operator = operator;
    this.arrays = {
      values: heap.values(total, components),
      mass: heap.values(count),
      rightSide: heap.values(count, components),
      scale,
      rates: operator.rates,
      relaxation: heap.values(count, RELAXATION.gain + components),
    };
    this.precedents = new Precedents(operator.network.composite, this.arrays.values);
    this.stiffness = operator.network.stiffnessOf(operator.settings);
    this.steps = heap.values(count, components);
    this.totals = heap.totals(2);
    this.sweep = span(0, count);
    this.counts = counts;
    this.loops = {
      prepare: engine.loop(prepareRelaxation, components),
      measure: engine.loop(measureResidual, components),
      relax: engine.loop(relax, components),
      trustSolved: engine.loop(trustSolvedValues, components),
    };
  }

  /** Leaves the operator with the rates and the wall fluxes of the solution. Collective. */
  solve(solve: Solve): void {
    const { operator, arrays, totals, stiffness } = this;
    const { dt } = solve;
    if (dt === 0) return operator.apply(arrays.values, solve.walls);
    const { coefficients } = operator.medium;
    totals.entries.fill(0);
    this.loops.prepare(this.sweep, { ...arrays, coefficients, stiffness, totals, dt });
    const [coupling, greatestStiffness] = this.greatestTotals();
    if (!solve.isAlike) this.stiffSolver?.forget();
    if (coupling > MOST_COUPLING) this.solveFromPrecedent(solve);
    else this.finish(solve, this.relaxUntilDone(solve, coupling));
    const limit = operator.settings.isVelocity ? SWAMPED.velocity : SWAMPED.temperature;
    if (greatestStiffness > limit) this.loops.trustSolved(this.sweep, { ...arrays, dt, limit });
  }

  private solveFromPrecedent(solve: Solve): void {
    this.precedents.recall(solve.turn);
    this.finish(solve, this.findTarget(solve));
    this.precedents.keep(solve.turn);
  }

  private finish(solve: Solve, target?: number): void {
    if (target === undefined) return this.counts.add(0);
    this.stiffSolver ??= new StiffSolver(this.operator, this.arrays, this.counts);
    this.stiffSolver.solve(solve, target);
  }

  /** The residual that is to be reached, unless the first guess has none. */
  private findTarget({ dt, walls, tolerance }: Solve): number | undefined {
    const { arrays, totals } = this;
    this.operator.apply(arrays.values, walls);
    totals.entries.fill(0);
    this.loops.measure(this.sweep, { ...arrays, totals, dt });
    const [first] = this.greatestTotals();
    return first > 0 ? Math.min(tolerance, LEAST_GAIN.ofPrecedent * first) : undefined;
  }

  /** If sweeps are too slow, this gives up and returns the residual that is still to be reached. */
  private relaxUntilDone(solve: Solve, coupling: number): number | undefined {
    const first = this.relaxOnce(solve, 0);
    const target = Math.min(solve.tolerance, LEAST_GAIN.ofState * first);
    for (let sweeps = 1, size = first; size * (solve.isRough ? coupling : 1) > target; sweeps++) {
      if (sweeps > MOST_SWEEPS || size > 10 * first) {
        this.operator.apply(this.arrays.values, solve.walls);
        return target;
      }
      size = this.relaxOnce(solve, 1);
    }
    return undefined;
  }

  /** Returns the largest residual that it found. */
  private relaxOnce({ dt, walls }: Solve, memory: number): number {
    const { arrays, steps, totals } = this;
    this.operator.apply(arrays.values, walls);
    totals.entries.fill(0);
    this.loops.relax(this.sweep, { ...arrays, steps, memory, totals, dt });
    return this.greatestTotals()[0];
  }

  private greatestTotals(): Float64Array {
    const { communicator } = this.operator.network.composite;
    return communicator.size > 1 ? maxAll(communicator, this.totals.entries) : this.totals.entries;
  }
}
