import type { Factors } from '../graph.ts';
import type { SparseRows } from '../sparse-rows.ts';

/**
 * The rows of an operator that do not fit a run: those at walls and at the edges of levels. Each
 * starts with its own node and its sink.
 */
export class WideRows {
  readonly rows: SparseRows;
  private readonly masses: Float64Array;
  /** The diagonal of the fluxes alone. */
  private readonly conductances: Float64Array;

  constructor(rows: SparseRows) {
    this.rows = rows;
    this.masses = new Float64Array(rows.targets.length);
    this.conductances = new Float64Array(rows.targets.length);
  }

  /** Comes after the rows' weights have been set. */
  sumWeights(): void {
    const { starts, weights } = this.rows;
    for (let row = 0; row < this.conductances.length; row++) {
      let sum = 0;
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) sum += weights[entry];
      this.conductances[row] = sum;
    }
  }

  setMasses(ofNodes: Float64Array): void {
    const { targets } = this.rows;
    for (let row = 0; row < targets.length; row++) this.masses[row] = ofNodes[targets[row]];
  }

  /** result = the operator times the values, or with a right side, that less the product. */
  apply(
    { massFactor, fluxFactor }: Factors,
    values: Float64Array,
    result: Float64Array,
    rightSide?: Float64Array,
  ): void {
    const { masses } = this;
    const { targets, starts, columns, weights } = this.rows;
    for (let row = 0; row < targets.length; row++) {
      const node = targets[row];
      const own = values[node];
      const end = starts[row + 1];
      let outflow = weights[starts[row]] * own;
      for (let entry = starts[row] + 1; entry < end; entry++)
        outflow += weights[entry] * (own - values[columns[entry]]);
      const product = massFactor * masses[row] * own + fluxFactor * outflow;
      result[node] = rightSide ? rightSide[node] - product : product;
    }
  }

  writeDiagonal({ massFactor, fluxFactor }: Factors, result: Float64Array): void {
    this.rows.targets.forEach((node, row) => {
      result[node] = massFactor * this.masses[row] + fluxFactor * this.conductances[row];
    });
  }

  /** One sweep of Gauss and Seidel's method. */
  relax({ massFactor, fluxFactor }: Factors, values: Float64Array, rightSide: Float64Array): void {
    const { masses, conductances } = this;
    const { targets, starts, columns, weights } = this.rows;
    for (let row = 0; row < targets.length; row++) {
      const diagonal = massFactor * masses[row] + fluxFactor * conductances[row];
      if (!(diagonal > 0)) continue;
      const gain = 1 / diagonal;
      const end = starts[row + 1];
      let inflow = 0;
      for (let entry = starts[row] + 1; entry < end; entry++)
        inflow += weights[entry] * values[columns[entry]];
      values[targets[row]] = gain * (rightSide[targets[row]] + fluxFactor * inflow);
    }
  }
}
