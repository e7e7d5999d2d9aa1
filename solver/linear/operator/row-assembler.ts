import { type Graph, isLowEnd, linkOfEnd, nodeBeyond } from '../graph.ts';
import { RowTerms } from './row-terms.ts';
import { NO_ROWS, rowsByTarget, type SparseRows } from '../sparse-rows.ts';

/**
 * The fluxes that are more than the difference of two values. What leaves a link's low end, or a
 * ground's node, is its conductance times its row. Columns beyond the graph's nodes are left out.
 */
export interface FluxRows {
  readonly links: SparseRows;
  readonly grounds: SparseRows;
}

export const TWO_POINT_FLUXES: FluxRows = { links: NO_ROWS, grounds: NO_ROWS };

const SINK = 0;
const NONE = -1;

/**
 * Puts together one node's outflow at a time, as sink φ + Σ weight (φ - φ[column]). Slot 0 is the
 * sink, and each further slot a column's weight. Conductances are the links' and then the grounds'.
 */
export class RowAssembler {
  length = 0;
  /** Whether some column is not a neighbour across a link. */
  reachesFurther = false;
  /** By slot. The sink's is the node itself. */
  readonly columns: number[] = [];
  readonly terms = new RowTerms();
  private readonly graph: Graph;
  private readonly fluxes: FluxRows;
  private readonly linkRows?: Int32Array;
  private readonly groundRows: Int32Array;
  private readonly firstGrounds: Int32Array;
  private readonly nextGrounds: Int32Array;
  private readonly isIrregular: Uint8Array;
  /** For each column, where it last stood in a row. */
  private readonly slots: Int32Array;

  constructor(graph: Graph, fluxes: FluxRows) {
    const { grounds, links, count, total } = graph;
    this.graph = graph;
    this.fluxes = fluxes;
    if (fluxes.links.targets.length > 0) this.linkRows = rowsByTarget(fluxes.links, links.count);
    this.groundRows = rowsByTarget(fluxes.grounds, grounds.count);
    this.slots = new Int32Array(total);
    this.firstGrounds = new Int32Array(count).fill(NONE);
    this.nextGrounds = new Int32Array(grounds.count);
    this.isIrregular = new Uint8Array(total);
    for (let ground = 0; ground < grounds.count; ground++) {
      this.nextGrounds[ground] = this.firstGrounds[grounds.node[ground]];
      this.firstGrounds[grounds.node[ground]] = ground;
      this.isIrregular[grounds.node[ground]] = 1;
    }
    for (const link of fluxes.links.targets)
      this.isIrregular[links.low[link]] = this.isIrregular[links.high[link]] = 1;
  }

  /** Such a row has no sink, and its weights are the conductances of its links, in their order. */
  isPlain(node: number): boolean {
    return this.isIrregular[node] === 0;
  }

  assemble(node: number): void {
    const { links, adjacency } = this.graph;
    const first = adjacency.starts[node];
    const neighbours = adjacency.starts[node + 1] - first;
    this.terms.clear();
    this.length = 0;
    this.addColumn(node);
    for (let entry = 0; entry < neighbours; entry++)
      this.addColumn(nodeBeyond(links, adjacency.ends[first + entry]));
    for (let entry = 0; entry < neighbours; entry++)
      this.addLink(adjacency.ends[first + entry], 1 + entry);
    for (let ground = this.firstGrounds[node]; ground !== NONE; ground = this.nextGrounds[ground])
      this.addGround(ground);
    this.reachesFurther = this.length > 1 + neighbours;
  }

  private addColumn(column: number): number {
    this.columns[this.length] = column;
    this.slots[column] = this.length;
    return this.length++;
  }

  private addLink(end: number, slot: number): void {
    const link = linkOfEnd(end);
    const row = this.linkRows ? this.linkRows[link] : NONE;
    if (row === NONE) this.terms.add(slot, link, 1);
    else this.addFlux(this.fluxes.links, row, link, isLowEnd(end) ? 1 : -1);
  }

  private addGround(ground: number): void {
    const row = this.groundRows[ground];
    const source = this.graph.links.count + ground;
    if (row === NONE) this.terms.add(SINK, source, 1);
    else this.addFlux(this.fluxes.grounds, row, source, 1);
  }

  private addFlux(rows: SparseRows, row: number, source: number, sign: number): void {
    const { columns, slots, terms } = this;
    let sink = 0;
    for (let entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
      const column = rows.columns[entry];
      if (column >= this.graph.total) continue;
      const factor = sign * rows.weights[entry];
      sink += factor;
      if (column === columns[SINK]) continue;
      const isKnown = slots[column] < this.length && columns[slots[column]] === column;
      terms.add(isKnown ? slots[column] : this.addColumn(column), source, -factor);
    }
    terms.add(SINK, source, sink);
  }
}
