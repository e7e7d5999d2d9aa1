import type { Engine } from '../../kernel/engine.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { span } from '../../kernel/ports.ts';
import type { Coarsening } from './coarsen.ts';
import { DirectSolver } from './direct.ts';
import type { Coefficients, Factors, Graph } from '../graph.ts';
import { nodesInAll } from './hierarchy.ts';
import type { OperatorOptions } from '../operator/operator-rows.ts';
import { Operator } from '../operator/operator.ts';
import { TWO_POINT_FLUXES } from '../operator/row-assembler.ts';
import { Transfer } from './transfer.ts';
import { clear } from '../vectors.kernel.ts';

/** Before a coarse correction, and again after it. */
const SWEEPS = 2;
const SLACK_STIFFNESS = 0.5;
/** A W-cycle goes down twice only where the nodes have become this much fewer, to bound its cost. */
const REPEAT_RATIO = 3;

/** The way from one graph to the next coarser one, with that one's arrays and operator. */
interface Descent {
  readonly residual: ValueArray;
  readonly transfer: Transfer;
  readonly rightSide: ValueArray;
  readonly values: ValueArray;
  /** The coarsest graph has none. */
  readonly operator?: Operator;
  readonly mayRepeat: boolean;
}

export interface MultigridOptions extends OperatorOptions {
  readonly graph: Graph;
  readonly coarsenings: readonly Coarsening[];
  readonly coefficients: Coefficients;
}

/**
 * An approximate inverse of an operator. Coarser graphs have two-point fluxes. With masses, their
 * operators wait until a cycle goes down to them, which that of a short step never does. Collective.
 */
export class Multigrid {
  /** On the finest graph. */
  readonly operator: Operator;
  private readonly engine: Engine;
  private readonly options: MultigridOptions;
  private readonly descents: Descent[] = [];
  private readonly direct: DirectSolver;
  private readonly clear;
  /** How many descents have the latest coefficients. */
  private freshDescents = 0;
  private nodesAtLastRepeat: number;
  private isFactorised = false;

  /** The coefficients are kept, and may be changed only before a call that says so. */
  constructor(engine: Engine, options: MultigridOptions) {
    this.engine = engine;
    this.options = options;
    this.operator = new Operator(engine, options.graph, options.coefficients, options);
    this.direct = new DirectSolver(options.coarsenings.at(-1)!.graph);
    this.clear = engine.loop(clear, undefined);
    this.nodesAtLastRepeat = nodesInAll(options.graph);
    if (this.operator.stiffness === Infinity)
      for (const depth of options.coarsenings.keys()) this.descentFrom(depth);
  }

  update(): void {
    this.operator.update(this.options.coefficients);
    this.freshDescents = 0;
  }

  /** In place of `update`, if nothing else has changed. */
  updateMasses(): void {
    this.operator.updateMasses(this.options.coefficients.masses);
    this.freshDescents = 0;
  }

  scale(factors: Factors): void {
    this.operator.factors = factors;
    for (const { operator } of this.descents) if (operator) operator.factors = factors;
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
      this.direct.factorise(this.descents.at(-1)!.transfer.coefficients, this.operator.factors);
    this.isFactorised = true;
    this.direct.solve(rightSide.entries, values.entries);
  }

  private improve(
    depth: number,
    rightSide: ValueArray,
    values: ValueArray,
    isThorough: boolean,
  ): void {
    const operator = depth === 0 ? this.operator : this.descents[depth - 1].operator;
    if (!operator) return this.solveCoarsest(rightSide, values);
    const smooth = (): void => {
      for (let sweep = 0; sweep < SWEEPS; sweep++) operator.relax(values, rightSide, isThorough);
    };
    smooth();
    if (operator.stiffness < 1 && !isThorough) return;
    const coarse = this.descentFrom(depth);
    operator.residual(values, rightSide, coarse.residual);
    coarse.transfer.restrict(coarse.residual, coarse.rightSide);
    this.clear(span(0, coarse.values.stride), { target: coarse.values });
    this.improve(depth + 1, coarse.rightSide, coarse.values, isThorough);
    if (coarse.operator && isThorough && coarse.mayRepeat)
      this.improve(depth + 1, coarse.rightSide, coarse.values, isThorough);
    if (coarse.transfer.leans) coarse.operator?.halo.fill(coarse.values);
    coarse.transfer.prolong(coarse.values, values);
    smooth();
  }

  private descentFrom(depth: number): Descent {
    const { descents } = this;
    if (depth < this.freshDescents) return descents[depth];
    const fine = depth === 0 ? this.options : descents[depth - 1].transfer;
    if (depth === descents.length) {
      descents.push(this.makeDescent(depth, fine.coefficients));
    } else {
      const { transfer, operator } = descents[depth];
      transfer.restrictCoefficients(fine.coefficients);
      operator?.update(transfer.coefficients);
    }
    this.freshDescents++;
    this.isFactorised = false;
    return descents[depth];
  }

  private makeDescent(depth: number, coefficients: Coefficients): Descent {
    const { engine, options } = this;
    const { coarsenings, isUniform } = options;
    const fine = depth === 0 ? options.graph : coarsenings[depth - 1].graph;
    const { graph } = coarsenings[depth];
    const transfer = new Transfer(engine, fine, coarsenings[depth]);
    transfer.restrictCoefficients(coefficients);
    const operator =
      depth + 1 < coarsenings.length
        ? new Operator(engine, graph, transfer.coefficients, {
            fluxes: TWO_POINT_FLUXES,
            isUniform,
          })
        : undefined;
    if (operator) operator.factors = this.operator.factors;
    const nodes = nodesInAll(graph);
    const mayRepeat = REPEAT_RATIO * nodes < this.nodesAtLastRepeat;
    if (mayRepeat) this.nodesAtLastRepeat = nodes;
    return {
      residual: engine.heap.values(fine.count + 1),
      transfer,
      rightSide: engine.heap.values(graph.count),
      values: engine.heap.values(graph.total + 1),
      operator,
      mayRepeat,
    };
  }
}
