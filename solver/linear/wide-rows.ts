import type { RowAssembler } from './row-assembler.ts';
import type { SparseRows } from './sparse-rows.ts';

/** The operator is `massFactor` times its masses plus `fluxFactor` times its fluxes. */
export interface Factors {
  readonly massFactor: number;
  readonly fluxFactor: number;
}

/** The rows of an operator that do not fit a run: those at walls and at the edges of levels. */
export class WideRows {
  readonly rows: SparseRows;
  private readonly sinks: Float64Array;
  private readonly masses: Float64Array;
  private readonly weightSums: Float64Array;

  constructor(rows: SparseRows) {
    this.rows = rows;
    this.sinks = new Float64Array(rows.targets.length);
    this.masses = new Float64Array(rows.targets.length);
    this.weightSums = new Float64Array(rows.targets.length);
  }

  set(row: number, { weights, length, sink }: RowAssembler, mass: number): void {
    const first = this.rows.starts[row];
    let sum = 0;
    for (let entry = 0; entry < length; entry++)
      sum += this.rows.weights[first + entry] = weights[entry];
    this.weightSums[row] = sum;
    this.sinks[row] = sink;
    this.masses[row] = mass;
  }

  /** result = the operator times the values, or with a right side, that less the product. */
  apply(
    factors: Factors,
    values: Float64Array,
    result: Float64Array,
    rightSide?: Float64Array,
  ): void {
    const { targets } = this.rows;
    for (let row = 0; row < targets.length; row++) {
      const product = this.product(factors, row, values);
      result[targets[row]] = rightSide ? rightSide[targets[row]] - product : product;
    }
  }

  writeDiagonal(factors: Factors, result: Float64Array): void {
    this.rows.targets.forEach((node, row) => (result[node] = this.diagonal(factors, row)));
  }

  /** One sweep of Gauss and Seidel's method. */
  relax(factors: Factors, values: Float64Array, rightSide: Float64Array): void {
    const { targets } = this.rows;
    for (let row = 0; row < targets.length; row++) {
      const diagonal = this.diagonal(factors, row);
      const residual = rightSide[targets[row]] - this.product(factors, row, values);
      if (diagonal > 0) values[targets[row]] += residual / diagonal;
    }
  }

  private diagonal({ massFactor, fluxFactor }: Factors, row: number): number {
    return massFactor * this.masses[row] + fluxFactor * (this.sinks[row] + this.weightSums[row]);
  }

  private product({ massFactor, fluxFactor }: Factors, row: number, values: Float64Array): number {
    const { targets, starts, columns, weights } = this.rows;
    const own = values[targets[row]];
    const end = starts[row + 1];
    let outflow = this.sinks[row] * own;
    for (let entry = starts[row]; entry < end; entry++) {
      outflow += weights[entry] * (own - values[columns[entry]]);
    }
    return massFactor * this.masses[row] * own + fluxFactor * outflow;
  }
}
