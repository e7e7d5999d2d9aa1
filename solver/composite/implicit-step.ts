import type { ValueArray } from '../kernel/heap.ts';
import { span } from '../kernel/ports.ts';
import type { Request } from '../linear/solver.ts';
import type { Diffusion } from './diffusion.ts';
import type { Discretisation } from './discretisation.ts';
import { beginFirstStage, beginSecondStage } from './implicit-step.kernel.ts';

/** Each stage is a backward Euler step of this share of the whole. */
export const STAGE_SHARE = 1 - Math.SQRT1_2;

export interface Stage {
  readonly time: number;
  /** The share of the step for which the stage's fluxes count. */
  readonly weight: number;
}

/** a ∂φ/∂t = div(β grad φ) + a f, with one `Diffusion`. */
export interface DiffusionProblem extends Request {
  readonly diffusion: Diffusion;
  readonly field: ValueArray;
  /** a V, for each own node. */
  readonly masses: ValueArray;
  /** f, which is held over the step. */
  readonly rate?: ValueArray;
  /** A guess at ∂φ/∂t, which saves iterations. */
  readonly trend?: ValueArray;
  /** Sets the operator's coefficients and the field's given values for a stage. */
  prepare(stage: Stage): void;
  /** Comes after each stage's solve. */
  finish?(stage: Stage): void;
}

/**
 * The second-order, L0-stable scheme of Twizell, Gumel and Arigu (McCorquodale et al. 2001, section
 * 2.2), in the form of two implicit stages. It has the same amplification factor as theirs, and never
 * applies the operator explicitly, which would divide by a small cell's volume.
 */
export class ImplicitStepper {
  private readonly discretisation: Discretisation;
  private readonly before: ValueArray;
  private readonly rightSide: ValueArray;
  private readonly loops;

  constructor(discretisation: Discretisation) {
    const { engine, nodes } = discretisation.composite;
    this.discretisation = discretisation;
    this.before = engine.heap.values(nodes.count);
    this.rightSide = engine.heap.values(nodes.count);
    this.loops = {
      first: engine.loop(beginFirstStage, undefined),
      second: engine.loop(beginSecondStage, 1 / STAGE_SHARE - 1),
    };
  }

  /** If a solve fails, the field is left as it was. Collective. */
  advance(problem: DiffusionProblem, time: number, dt: number): void {
    const { before, rightSide, loops } = this;
    const { vectors, composite } = this.discretisation;
    const { field, masses, rate = field, trend = field } = problem;
    const stageStep = STAGE_SHARE * dt;
    const sweep = span(0, composite.nodes.count);
    const arrays = { field, before, masses, rate, rightSide, ofRate: problem.rate ? stageStep : 0 };
    loops.first(sweep, { ...arrays, trend, ofTrend: problem.trend ? stageStep : 0 });
    try {
      this.solveStage(problem, { time: time + stageStep, weight: 1 - STAGE_SHARE }, stageStep);
      loops.second(sweep, arrays);
      this.solveStage(problem, { time: time + dt, weight: STAGE_SHARE }, stageStep);
    } catch (error) {
      vectors.combine(field, [1, before]);
      throw error;
    }
  }

  private solveStage(problem: DiffusionProblem, stage: Stage, stageStep: number): void {
    const { diffusion, field, subject, tolerance, enough, isEager } = problem;
    problem.prepare(stage);
    diffusion.solve(field, this.rightSide, {
      subject,
      tolerance,
      enough,
      isEager,
      massFactor: 1,
      fluxFactor: stageStep,
    });
    problem.finish?.(stage);
  }
}
