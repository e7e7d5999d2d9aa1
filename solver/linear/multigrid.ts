import type { Engine } from '../kernel/engine.ts';
import type { ValueArray } from '../kernel/heap.ts';
import type { Coarsening } from './coarsen.ts';
import { DirectSolver } from './direct.ts';
import type { Coefficients, Graph } from './graph.ts';
import { nodesInAll } from './hierarchy.ts';
import { Operator, type OperatorOptions, TUNE } from './operator.ts';
import { TWO_POINT_FLUXES } from './row-assembler.ts';
import { Transfer } from './transfer.ts';
import type { Factors } from './wide-rows.ts';

/** One graph's operator, and the way to the next coarser graph with that one's arrays. */
interface Stage {
  readonly operator: Operator;
  readonly residual: ValueArray;
  readonly transfer: Transfer;
  readonly coarseRightSide: ValueArray;
  readonly coarseValues: ValueArray;
  readonly visits: number;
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
  private isFactorised = false;

  constructor(engine: Engine, options: MultigridOptions) {
    let { graph, coefficients, fluxes } = options;
    for (const coarsening of options.coarsenings) {
      const transfer = new Transfer(graph, coarsening);
      transfer.restrictCoefficients(coefficients);
      this.stages.push({
        operator: new Operator(engine, graph, coefficients, {
          fluxes,
          isUniform: options.isUniform,
        }),
        residual: engine.heap.values(graph.count),
        transfer,
        coarseRightSide: engine.heap.values(coarsening.graph.count),
        coarseValues: engine.heap.values(coarsening.graph.total),
        visits:
          this.stages.length >= 1 && nodesInAll(coarsening.graph) * 3 < nodesInAll(graph)
            ? TUNE.gamma
            : 1,
      });
      [graph, coefficients, fluxes] = [coarsening.graph, transfer.coefficients, TWO_POINT_FLUXES];
    }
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

  /** One cycle from a guess of zero. */
  cycle(rightSide: ValueArray, values: ValueArray): void {
    if (!this.isFactorised) {
      this.direct.factorise(this.stages.at(-1)!.transfer.coefficients, this.operator.factors);
      this.isFactorised = true;
    }
    values.entries.fill(0);
    this.improve(0, rightSide, values);
  }

  private improve(depth: number, rightSide: ValueArray, values: ValueArray): void {
    if (depth === this.stages.length) return this.direct.solve(rightSide.entries, values.entries);
    const { operator, residual, transfer, coarseRightSide, coarseValues, visits } =
      this.stages[depth];
    for (let sweep = 0; sweep < TUNE.pre; sweep++) operator.relax(values, rightSide);
    operator.residual(values, rightSide, residual);
    transfer.restrict(residual, coarseRightSide);
    coarseValues.entries.fill(0);
    for (let visit = 0; visit < visits; visit++)
      this.improve(depth + 1, coarseRightSide, coarseValues);
    transfer.prolong(coarseValues, values);
    for (let sweep = 0; sweep < TUNE.post; sweep++) operator.relax(values, rightSide);
  }
}
