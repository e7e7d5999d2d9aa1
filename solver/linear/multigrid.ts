import type { Engine } from '../kernel/engine.ts';
import type { ValueArray } from '../kernel/heap.ts';
import { span } from '../kernel/ports.ts';
import type { Coarsening } from './coarsen.ts';
import { DirectSolver } from './direct.ts';
import type { Coefficients, Graph } from './graph.ts';
import { nodesInAll } from './hierarchy.ts';
import { Operator, type OperatorOptions } from './operator.ts';
import { TWO_POINT_FLUXES } from './row-assembler.ts';
import { Transfer } from './transfer.ts';
import { clear } from './vectors.kernel.ts';
import type { Factors } from './wide-rows.ts';

/** Before a coarse correction, and again after it. */
const SWEEPS = 2;
const SLACK_STIFFNESS = 0.5;
/** A W-cycle goes down twice only where the nodes have become this much fewer, to bound its cost. */
const REPEAT_RATIO = 3;

/** One graph's operator, and the way to the next coarser graph with that one's arrays. */
interface Stage {
  readonly operator: Operator;
  readonly residual: ValueArray;
  readonly transfer: Transfer;
  readonly coarseRightSide: ValueArray;
  readonly coarseValues: ValueArray;
  readonly mayRepeat: boolean;
}

export interface MultigridOptions extends OperatorOptions {
  readonly graph: Graph;
  readonly coarsenings: readonly Coarsening[];
  readonly coefficients: Coefficients;
}

/** An approximate inverse of an operator. Coarser graphs have two-point fluxes. Collective. */
export class Multigrid {
  /** On the finest graph. */
  readonly operator: Operator;
  private readonly stages: Stage[] = [];
  private readonly direct: DirectSolver;
  private readonly clear;
  private isFactorised = false;

  constructor(engine: Engine, options: MultigridOptions) {
    let { graph, coefficients, fluxes } = options;
    let lastRepeated = nodesInAll(graph);
    for (const coarsening of options.coarsenings) {
      const transfer = new Transfer(engine, graph, coarsening);
      transfer.restrictCoefficients(coefficients);
      const coarseNodes = nodesInAll(coarsening.graph);
      const mayRepeat = REPEAT_RATIO * coarseNodes < lastRepeated;
      if (mayRepeat) lastRepeated = coarseNodes;
      this.stages.push({
        operator: new Operator(engine, graph, coefficients, {
          fluxes,
          isUniform: options.isUniform,
        }),
        residual: engine.heap.values(graph.count + 1),
        transfer,
        coarseRightSide: engine.heap.values(coarsening.graph.count),
        coarseValues: engine.heap.values(coarsening.graph.total + 1),
        mayRepeat,
      });
      [graph, coefficients, fluxes] = [coarsening.graph, transfer.coefficients, TWO_POINT_FLUXES];
    }
    this.clear = engine.loop(clear, undefined);
    this.operator = this.stages[0].operator;
    this.direct = new DirectSolver(graph);
  }

  update(finest: Coefficients): void {
    let coefficients = finest;
    for (const { operator, transfer } of this.stages) {
      operator.update(coefficients);
      transfer.restrictCoefficients(coefficients);
      coefficients = transfer.coefficients;
    }
    this.isFactorised = false;
  }

  scale(factors: Factors): void {
    const { massFactor, fluxFactor } = this.operator.factors;
    if (massFactor === factors.massFactor && fluxFactor === factors.fluxFactor) return;
    for (const { operator } of this.stages) operator.factors = factors;
    this.isFactorised = false;
  }

  /** One cycle from a guess of zero: a V, or if it is to be thorough, a W with more work at walls. */
  cycle(rightSide: ValueArray, values: ValueArray, isThorough = false): void {
    this.clear(span(0, this.operator.graph.total), { target: values });
    this.improve(0, rightSide, values, isThorough);
  }

  /** Where the masses far outweigh the fluxes, as in a short step, one sweep may be all a solve needs. */
  relaxIfEnough(rightSide: ValueArray, values: ValueArray): void {
    if (this.operator.stiffness < SLACK_STIFFNESS) this.operator.relax(values, rightSide);
  }

  private solveCoarsest(rightSide: ValueArray, values: ValueArray): void {
    if (!this.isFactorised)
      this.direct.factorise(this.stages.at(-1)!.transfer.coefficients, this.operator.factors);
    this.isFactorised = true;
    this.direct.solve(rightSide.entries, values.entries);
  }

  private improve(
    depth: number,
    rightSide: ValueArray,
    values: ValueArray,
    isThorough: boolean,
  ): void {
    if (depth === this.stages.length) return this.solveCoarsest(rightSide, values);
    const { operator, residual, transfer, coarseRightSide, coarseValues, mayRepeat } =
      this.stages[depth];
    const coarser = this.stages.at(depth + 1);
    const smooth = (): void => {
      for (let sweep = 0; sweep < SWEEPS; sweep++)
        operator.relax(values, rightSide, isThorough ? 2 : 1);
    };
    smooth();
    if (operator.stiffness < 1 && !isThorough) return;
    operator.residual(values, rightSide, residual);
    transfer.restrict(residual, coarseRightSide);
    this.clear(span(0, coarseValues.stride), { target: coarseValues });
    this.improve(depth + 1, coarseRightSide, coarseValues, isThorough);
    if (coarser && isThorough && mayRepeat)
      this.improve(depth + 1, coarseRightSide, coarseValues, isThorough);
    if (transfer.leans) coarser?.operator.halo.fill(coarseValues);
    transfer.prolong(coarseValues, values);
    smooth();
  }
}
