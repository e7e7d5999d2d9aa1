import { type Coefficients, type Graph, isLowEnd, linkOfEnd, nodeBeyond } from './graph.ts';
import { NO_ROWS, rowsByTarget, type SparseRows } from './sparse-rows.ts';

/**
 * The fluxes that are more than the difference of two values. What leaves a link's low end, or a
 * ground's node, is its conductance times its row. Columns beyond the graph's nodes are left out.
 */
export interface FluxRows {
  readonly links: SparseRows;
  readonly grounds: SparseRows;
}

export const TWO_POINT_FLUXES: FluxRows = { links: NO_ROWS, grounds: NO_ROWS };

/** Puts together one node's outflow at a time, as sink φ + Σ weight (φ - φ[column]). */
export class RowAssembler {
  length = 0;
  sink = 0;
  /** Whether some column is not a neighbour across a link. */
  reachesFurther = false;
  readonly columns: number[] = [];
  readonly weights: number[] = [];
  private readonly graph: Graph;
  private readonly fluxes: FluxRows;
  private readonly linkRows?: Int32Array;
  private readonly groundRows: Int32Array;
  private readonly firstGrounds: Int32Array;
  private readonly nextGrounds: Int32Array;
  /** For each column, where it last stood in a row. */
  private readonly places: Int32Array;

  constructor(graph: Graph, fluxes: FluxRows) {
    const { grounds, links, count, total } = graph;
    const isTwoPoint = fluxes.links.targets.length + fluxes.grounds.targets.length === 0;
    this.graph = graph;
    this.fluxes = fluxes;
    if (fluxes.links.targets.length > 0) this.linkRows = rowsByTarget(fluxes.links, links.count);
    this.groundRows = rowsByTarget(fluxes.grounds, grounds.count);
    this.places = new Int32Array(isTwoPoint ? 0 : total);
    this.firstGrounds = new Int32Array(count).fill(-1);
    this.nextGrounds = new Int32Array(grounds.count);
    for (let ground = 0; ground < grounds.count; ground++) {
      this.nextGrounds[ground] = this.firstGrounds[grounds.node[ground]];
      this.firstGrounds[grounds.node[ground]] = ground;
    }
  }

  /** The columns and their order do not depend on the coefficients. */
  assemble(node: number, coefficients: Coefficients): void {
    const { links, adjacency } = this.graph;
    const { columns, weights, linkRows } = this;
    const first = adjacency.starts[node];
    const length = adjacency.starts[node + 1] - first;
    let hasRows = false;
    for (let entry = 0; entry < length; entry++) {
      const end = adjacency.ends[first + entry];
      const link = linkOfEnd(end);
      columns[entry] = nodeBeyond(links, end);
      weights[entry] = coefficients.transmissions[link] / links.distance[link];
      if (linkRows && linkRows[link] >= 0) hasRows = true;
    }
    this.length = length;
    this.sink = 0;
    if (hasRows || this.firstGrounds[node] >= 0) this.addIrregularFluxes(node, coefficients);
    this.reachesFurther = this.length > length;
  }

  private addIrregularFluxes(
    node: number,
    { groundConductances, transmissions }: Coefficients,
  ): void {
    const { adjacency, links } = this.graph;
    const { fluxes, linkRows, places, length } = this;
    const first = adjacency.starts[node];
    const rowOf = (entry: number): number =>
      linkRows?.[linkOfEnd(adjacency.ends[first + entry])] ?? -1;
    for (let entry = 0; entry < length && places.length > 0; entry++) {
      places[this.columns[entry]] = entry;
      if (rowOf(entry) >= 0) this.weights[entry] = 0;
    }
    for (let entry = 0; entry < length; entry++) {
      const end = adjacency.ends[first + entry];
      const conductance = transmissions[linkOfEnd(end)] / links.distance[linkOfEnd(end)];
      const factor = isLowEnd(end) ? conductance : -conductance;
      if (rowOf(entry) >= 0) this.addFlux(node, fluxes.links, rowOf(entry), factor);
    }
    for (let ground = this.firstGrounds[node]; ground >= 0; ground = this.nextGrounds[ground]) {
      const row = this.groundRows[ground];
      if (row >= 0) this.addFlux(node, fluxes.grounds, row, groundConductances[ground]);
      else this.sink += groundConductances[ground];
    }
  }

  private addFlux(node: number, rows: SparseRows, row: number, factor: number): void {
    const { columns, weights, places } = this;
    for (let entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
      const column = rows.columns[entry];
      const weight = factor * rows.weights[entry];
      if (column < this.graph.total) this.sink += weight;
      if (column >= this.graph.total || column === node) continue;
      if (places[column] >= this.length || columns[places[column]] !== column) {
        places[column] = this.length++;
        columns[places[column]] = column;
        weights[places[column]] = 0;
      }
      weights[places[column]] -= weight;
    }
  }
}
