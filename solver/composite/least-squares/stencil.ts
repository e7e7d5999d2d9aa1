import type { Combination, SparseRows, SparseRowsBuilder } from '../../linear/sparse-rows.ts';

/** A weighted sum of the nodes' values, plus what the boundaries' data give. It suits long rows. */
export class Stencil {
  length = 0;
  given = 0;
  readonly columns: number[] = [];
  readonly weights: number[] = [];
  /** For each node, where it last stood. */
  private readonly places: Int32Array;

  constructor(nodes: number) {
    this.places = new Int32Array(nodes);
  }

  clear(): this {
    this.length = this.given = 0;
    return this;
  }

  add(node: number, weight: number): void {
    const { columns, weights, places } = this;
    if (places[node] >= this.length || columns[places[node]] !== node) {
      places[node] = this.length++;
      columns[places[node]] = node;
      weights[places[node]] = 0;
    }
    weights[places[node]] += weight;
  }

  addRow({ starts, columns, weights }: SparseRows, row: number, factor: number): void {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++)
      this.add(columns[entry], factor * weights[entry]);
  }

  writeTo(rows: SparseRowsBuilder, target: number): void {
    rows.begin(target);
    for (let term = 0; term < this.length; term++)
      rows.push(this.columns[term], this.weights[term]);
  }

  copyTo(combination: Combination): void {
    for (let term = 0; term < this.length; term++)
      combination.add(this.columns[term], this.weights[term]);
  }
}
