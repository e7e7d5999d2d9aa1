import type { Engine } from '../kernel/engine.ts';
import type { ValueArray } from '../kernel/heap.ts';
import { anyRank } from '../parallel/communicator.ts';
import { Corrections, outweighLinks } from './operator/corrections.ts';
import type { LinearCounts } from './counts.ts';
import { failureOf } from './failure.ts';
import type { Coefficients, Factors, Graph } from './graph.ts';
import { Krylov, type LinearSystem, type Outcome, type Target } from './krylov.ts';
import { Multigrid, type MultigridOptions } from './multigrid/multigrid.ts';
import { Regions } from './regions.ts';
import { NO_ROWS } from './sparse-rows.ts';

export interface SolverOptions extends MultigridOptions {
  /** What makes the rows' residuals comparable. */
  readonly weights: ValueArray;
  readonly counts: LinearCounts;
  /** Solvers on the same nodes may share their work space. */
  readonly krylov?: Krylov;
  /**
   * Whether multigrid may take every link's flux as two-point, and leave the rest to the Krylov method.
   * Between centroids that costs a few iterations, so it is done only where it halves the work of each.
   */
  readonly maySmoothTwoPoint?: boolean;
}

export interface Request extends Target {
  /** What the solve is for, as an error would name it. */
  readonly subject: string;
}

/** Solves aφ - div(β grad φ) = f on a graph, by multigrid inside a Krylov method. Collective. */
export class LinearSolver implements LinearSystem {
  readonly weights: ValueArray;
  readonly regions: Regions;
  /** For each region, whether nothing fixes the solution's constant there. */
  isFloating = new Uint8Array();
  private hasFloating = false;
  private readonly graph: Graph;
  private readonly coefficients: Coefficients;
  private readonly multigrid: Multigrid;
  private readonly corrections?: Corrections;
  private readonly krylov: Krylov;
  private readonly counts: LinearCounts;
  private readonly diagonalEntries: ValueArray;
  private readonly engine: Engine;
  private leaks?: Float64Array;
  private isDiagonalKnown = false;
  private anchors!: { readonly masses: Float64Array; readonly grounds: Float64Array };

  constructor(engine: Engine, options: SolverOptions) {
    const { graph, coarsenings, coefficients } = options;
    const { communicator, count, total } = graph;
    this.graph = graph;
    this.coefficients = coefficients;
    this.engine = engine;
    this.weights = options.weights;
    this.counts = options.counts;
    this.regions = new Regions(graph, coarsenings);
    const { fluxes } = options;
    const smoothsTwoPoint = options.maySmoothTwoPoint && outweighLinks(graph, fluxes.links);
    if (smoothsTwoPoint) this.corrections = new Corrections(graph, fluxes.links);
    this.corrections?.update(coefficients);
    this.multigrid = new Multigrid(
      engine,
      smoothsTwoPoint ? { ...options, fluxes: { ...fluxes, links: NO_ROWS } } : options,
    );
    this.krylov = options.krylov ?? new Krylov(engine, { communicator, count, sites: total });
    this.diagonalEntries = engine.heap.values(count);
    this.findAnchors();
  }

  get diagonal(): ValueArray {
    if (!this.isDiagonalKnown) this.multigrid.operator.writeDiagonal(this.diagonalEntries);
    this.isDiagonalKnown = true;
    return this.diagonalEntries;
  }

  /** Comes after the coefficients that it was made with have changed. */
  update(): void {
    this.multigrid.update();
    this.corrections?.update(this.coefficients);
    this.findAnchors();
  }

  /** In place of `update`, if nothing else has changed. */
  updateMasses(): void {
    this.multigrid.updateMasses();
    this.findAnchors();
  }

  scale(factors: Factors): void {
    const { massFactor, fluxFactor } = this.multigrid.operator.factors;
    if (massFactor === factors.massFactor && fluxFactor === factors.fluxFactor) return;
    this.multigrid.scale(factors);
    this.noteChange();
  }

  apply(values: ValueArray, result: ValueArray): void {
    const { operator } = this.multigrid;
    operator.apply(values, result);
    this.corrections?.addTo(result, operator.factors.fluxFactor, values);
  }

  precondition(rightSide: ValueArray, values: ValueArray, isThorough = false): void {
    this.multigrid.cycle(rightSide, values, isThorough);
  }

  /**
   * Improves `values`, which hold a first guess, or throws a `RunError`. A floating region has the
   * mean taken out of its right side, which is changed for that, and out of its solution. `system` may be
   * another operator on the same nodes, with the same floating regions.
   */
  solve(
    values: ValueArray,
    rightSide: ValueArray,
    request: Request,
    system: LinearSystem = this,
  ): Outcome {
    const { krylov, regions, weights } = this;
    if (this.hasFloating) regions.removeTotals(rightSide, this.isFloating);
    if (system === this) this.multigrid.relaxIfEnough(rightSide, values);
    const outcome = krylov.solve(system, values, rightSide, request);
    this.counts.add(outcome.iterations);
    if (!outcome.hasConverged) {
      throw failureOf(this.graph, request.subject, outcome, { residual: krylov.residual, weights });
    }
    if (this.hasFloating) regions.removeMeans(values, this.isFloating);
    return outcome;
  }

  /**
   * Shifts the latest solution in each region so that its residual sums to nothing there. What the
   * masses hold then balances the boundaries' fluxes to round-off, whatever the tolerance.
   */
  conserve(values: ValueArray): void {
    const { massFactor, fluxFactor } = this.multigrid.operator.factors;
    const { masses } = this.anchors;
    const missing = this.regions.sum(this.krylov.residual.entries);
    const leaks = (this.leaks ??= this.findLeaks());
    const shifts = missing.map((sum, region) =>
      masses[region] > 0 ? sum / (massFactor * masses[region] + fluxFactor * leaks[region]) : 0,
    );
    this.regions.shift(values, shifts);
  }

  /** What a value of 1 throughout each region loses to its grounds. It spoils the diagonal. */
  private findLeaks(): Float64Array {
    const { operator } = this.multigrid;
    const { factors } = operator;
    const scope = this.engine.scope();
    const ones = scope.heap.values(this.graph.total);
    ones.entries.fill(1);
    operator.factors = { massFactor: 0, fluxFactor: 1 };
    operator.apply(ones, this.diagonalEntries);
    operator.factors = factors;
    scope.release();
    this.isDiagonalKnown = false;
    return this.regions.sum(this.diagonalEntries.entries);
  }

  private findAnchors(): void {
    const { masses, groundConductances } = this.coefficients;
    const { regions, graph } = this;
    this.leaks = undefined;
    this.anchors = {
      masses: regions.sum(masses),
      grounds: regions.sum(groundConductances, graph.grounds.node),
    };
    this.noteChange();
  }

  private noteChange(): void {
    const { massFactor } = this.multigrid.operator.factors;
    const { masses, grounds } = this.anchors;
    this.isFloating = Uint8Array.from(masses, (mass, region) =>
      Number(massFactor * mass === 0 && grounds[region] === 0),
    );
    this.hasFloating = anyRank(this.graph.communicator, this.isFloating.includes(1));
    this.isDiagonalKnown = false;
  }
}
