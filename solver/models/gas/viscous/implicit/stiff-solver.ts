import type { Bindings } from '../../../../kernel/engine.ts';
import type { ValueArray } from '../../../../kernel/heap.ts';
import { span, type Sweep } from '../../../../kernel/ports.ts';
import type { LinearCounts } from '../../../../linear/counts.ts';
import { failureOf } from '../../../../linear/failure.ts';
import { Krylov, type LinearSystem } from '../../../../linear/krylov.ts';
import { Vectors } from '../../../../linear/vectors.ts';
import type { Solve } from './implicit-system.ts';
import type { DiffusionOperator } from '../operator.ts';
import { Preconditioner } from './preconditioner.ts';
import { type SystemInputs, scaleRows, weighScaledRows } from './relaxation.kernel.ts';

export type SystemArrays = Bindings<Omit<SystemInputs, 'dt'>>;

/** Corrects a system's values by a Krylov method, with a multigrid cycle for each component. */
export class StiffSolver {
  private readonly operator: DiffusionOperator;
  private readonly arrays: SystemArrays;
  private readonly counts: LinearCounts;
  private readonly krylov: Krylov;
  private readonly vectors: Vectors;
  private readonly preconditioner: Preconditioner;
  private readonly sweep: Sweep;
  private readonly work;
  private readonly loops;
  /** What the preconditioner was made for. */
  private prepared: 'nothing' | 'an earlier solve' | 'this solve' = 'nothing';

  /** Collective. */
  constructor(operator: DiffusionOperator, arrays: SystemArrays, counts: LinearCounts) {
    const { engine, communicator, nodes, patches, dimension } = operator.network.composite;
    const { heap } = engine;
    const { count, total: sites } = nodes;
    const { components } = arrays.values;
    this.operator = operator;
    this.arrays = arrays;
    this.counts = counts;
    this.krylov = new Krylov(engine, { communicator, count, sites, components });
    this.vectors = new Vectors(engine, communicator, count);
    this.preconditioner = new Preconditioner(operator, arrays);
    this.sweep = span(0, count);
    this.work = {
      residual: heap.values(count, components),
      correction: heap.values(sites, components),
      unmoved: heap.values(patches.count, dimension + 1),
      weights: heap.values(count),
      zeros: heap.values(count),
    };
    this.loops = {
      residual: engine.loop(scaleRows, { components, isImage: false }),
      weights: engine.loop(weighScaledRows, undefined),
      image: engine.loop(scaleRows, { components, isImage: true }),
    };
  }

  /** To be called when the system has changed too much for the preconditioner. */
  forget(): void {
    this.prepared = 'nothing';
  }

  /**
   * Brings the largest weighted residual down to `target`, or throws a `RunError`. The operator must
   * have been applied to the values. Collective.
   */
  solve({ dt, walls, isRough }: Solve, target: number): void {
    const { operator, arrays, krylov } = this;
    const { residual, correction, weights } = this.work;
    if (this.prepared === 'nothing') this.prepare(dt);
    else this.prepared = 'an earlier solve';
    this.loops.residual(this.sweep, { ...arrays, dt, result: residual });
    this.loops.weights(this.sweep, { ...arrays, dt, target, result: weights });
    correction.entries.fill(0);
    const goal = { tolerance: 0, enough: 1, isFromZero: true };
    const outcome = krylov.solve(this.systemFor(dt), correction, residual, goal);
    this.counts.add(outcome.iterations);
    if (!outcome.hasConverged) {
      const subject = operator.settings.isVelocity ? 'the viscous stress' : 'conduction';
      const { graph } = operator.network.discretisation;
      throw failureOf(graph, subject, outcome, { residual: krylov.residual, weights });
    }
    this.vectors.combine(arrays.values, [1, arrays.values], [1, correction]);
    if (!isRough || operator.settings.isVelocity) operator.apply(arrays.values, walls);
  }

  private prepare(dt: number): void {
    this.preconditioner.update(dt);
    this.prepared = 'this solve';
  }

  /** Its rows are scaled by their diagonals, and its weights already allow for round-off. */
  private systemFor(dt: number): LinearSystem {
    const { unmoved, weights, zeros } = this.work;
    return {
      weights,
      diagonal: zeros,
      apply: (values: ValueArray, result: ValueArray) => {
        this.operator.apply(values, unmoved);
        this.loops.image(this.sweep, { ...this.arrays, values, dt, result });
      },
      precondition: (rightSide, values, isSlow) => {
        // Where gas fills a vacuum, the masses change many times over within a step.
        if (isSlow && this.prepared !== 'this solve') this.prepare(dt);
        this.preconditioner.apply(rightSide, values);
      },
    };
  }
}
