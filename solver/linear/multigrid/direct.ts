import type { Coefficients, Factors, Graph } from '../graph.ts';

/** A pivot that has lost all but this share of its size belongs to a sealed region's constant. */
const SINGULAR = 1e-12;

/** Solves on a small graph that one rank holds whole, by a dense L D Lᵀ factorisation. */
export class DirectSolver {
  private readonly graph: Graph;
  /** By rows. Below the diagonal is L, and on it is 1 / D. */
  private readonly matrix: Float64Array;

  constructor(graph: Graph) {
    this.graph = graph;
    this.matrix = new Float64Array(graph.count ** 2);
  }

  factorise(coefficients: Coefficients, factors: Factors): void {
    const { matrix } = this;
    const { count } = this.graph;
    this.assemble(coefficients, factors);
    for (let row = 0; row < count; row++) {
      const start = row * count;
      for (let column = 0; column < row; column++) {
        let entry = matrix[start + column];
        for (let inner = 0; inner < column; inner++) {
          entry -= matrix[start + inner] * matrix[column * count + inner];
        }
        matrix[start + column] = entry;
      }
      let pivot = matrix[start + row];
      for (let column = 0; column < row; column++) {
        const multiplier = matrix[start + column] * matrix[column * count + column];
        pivot -= multiplier * matrix[start + column];
        matrix[start + column] = multiplier;
      }
      matrix[start + row] = pivot > SINGULAR * matrix[start + row] ? 1 / pivot : 0;
    }
  }

  solve(rightSide: Float64Array, values: Float64Array): void {
    const { matrix } = this;
    const { count } = this.graph;
    for (let row = 0; row < count; row++) {
      let value = rightSide[row];
      for (let column = 0; column < row; column++)
        value -= matrix[row * count + column] * values[column];
      values[row] = value;
    }
    for (let row = 0; row < count; row++) values[row] *= matrix[row * count + row];
    for (let row = count - 1; row > 0; row--) {
      for (let column = 0; column < row; column++)
        values[column] -= matrix[row * count + column] * values[row];
    }
  }

  private assemble(coefficients: Coefficients, { massFactor, fluxFactor }: Factors): void {
    const { matrix } = this;
    const { count, links, grounds } = this.graph;
    matrix.fill(0);
    for (let node = 0; node < count; node++)
      matrix[node * (count + 1)] = massFactor * coefficients.masses[node];
    grounds.node.forEach((node, ground) => {
      matrix[node * (count + 1)] += fluxFactor * coefficients.groundConductances[ground];
    });
    for (let link = 0; link < links.count; link++) {
      const conductance = (fluxFactor * coefficients.transmissions[link]) / links.distance[link];
      const [low, high] = [links.low[link], links.high[link]];
      matrix[low * (count + 1)] += conductance;
      matrix[high * (count + 1)] += conductance;
      matrix[Math.max(low, high) * count + Math.min(low, high)] -= conductance;
    }
  }
}
