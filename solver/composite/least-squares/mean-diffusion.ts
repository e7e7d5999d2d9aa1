import type { ValueArray } from '../../kernel/heap.ts';
import type { LinearSystem } from '../../linear/krylov.ts';
import { Matrix } from '../../linear/matrix.ts';
import type { LinearSolver, Request } from '../../linear/solver.ts';
import { rowTimes, type SparseRows, SparseRowsBuilder } from '../../linear/sparse-rows.ts';
import type { Diffusion } from '../diffusion.ts';
import type { Discretisation } from '../discretisation.ts';
import { type Equation, Functionals } from './functionals.ts';
import { type Fluxes, Rows } from './rows.ts';

const SWEEPS = 2;
/** A row whose diagonal is a smaller share of it than this is relaxed as if it had this one. */
const LEAST_PIVOT = 1 / 3;

/**
 * The operator aφ - div(β grad φ) on the means of φ over the volumes, integrated over each, to second
 * or fourth order. The multigrid of a `Diffusion` for the same equation preconditions it. Collective.
 */
export class MeanDiffusion implements LinearSystem {
  readonly weights: ValueArray;
  readonly diagonal: ValueArray;
  /** What the boundaries' data add to each row. */
  readonly given: ValueArray;
  private readonly discretisation: Discretisation;
  private readonly solver: LinearSolver;
  private readonly regularRows: Matrix;
  /** Each starts with its diagonal entry. */
  private readonly irregularRows: SparseRows;
  private readonly patchFluxes: Fluxes;

  constructor({ discretisation, solver }: Diffusion, equation: Equation, order: 2 | 4) {
    const { composite, weights } = discretisation;
    const { engine, nodes } = composite;
    const rows = new Rows(discretisation, new Functionals(composite, equation, order));
    const irregular = new SparseRowsBuilder();
    this.discretisation = discretisation;
    this.solver = solver;
    this.weights = weights;
    this.diagonal = engine.heap.values(nodes.count);
    this.given = engine.heap.values(nodes.count);
    this.patchFluxes = rows.patchFluxes;
    this.regularRows = new Matrix(
      engine,
      { rows: nodes.count, width: rows.width },
      (node, entries) => {
        const row = rows.of(node);
        this.given.entries[node] = row.given;
        for (let term = 0; term < row.length; term++)
          this.diagonal.entries[node] += Math.abs(row.weights[term]);
        if (rows.isRegular(node)) row.copyTo(entries);
        else row.writeTo(irregular, node);
      },
    );
    this.irregularRows = irregular.build();
  }

  /** Solves from the field as a first guess, and fills its halo. The right side is spoilt. */
  solve(field: ValueArray, rightSide: ValueArray, request: Request): void {
    const { vectors, composite } = this.discretisation;
    vectors.combine(rightSide, [1, rightSide], [-1, this.given]);
    this.solver.solve(field, rightSide, request, this);
    composite.halo.fill(field);
  }

  /** What diffuses out through each own patch, for each second. The field's halo must be filled. */
  patchOutflows(field: ValueArray, outflows: Float64Array): void {
    const { rows, given } = this.patchFluxes;
    rows.targets.forEach(
      (patch, row) => (outflows[patch] = -given[row] - rowTimes(rows, row, field.entries)),
    );
  }

  apply(values: ValueArray, result: ValueArray): void {
    const { irregularRows: rows } = this;
    this.discretisation.composite.halo.fill(values);
    this.regularRows.apply(values, result);
    for (let row = 0; row < rows.targets.length; row++)
      result.entries[rows.targets[row]] = rowTimes(rows, row, values.entries);
  }

  /** The two operators differ most in the irregular rows, so those are relaxed afterwards. */
  precondition(rightSide: ValueArray, values: ValueArray): void {
    const { irregularRows: rows, diagonal } = this;
    this.solver.precondition(rightSide, values);
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      this.discretisation.composite.halo.fill(values);
      for (let row = 0; row < rows.targets.length; row++) {
        const node = rows.targets[row];
        const pivot = Math.max(
          rows.weights[rows.starts[row]],
          LEAST_PIVOT * diagonal.entries[node],
        );
        const residual = rightSide.entries[node] - rowTimes(rows, row, values.entries);
        if (pivot > 0) values.entries[node] += residual / pivot;
      }
    }
  }
}
