import type { ValueArray } from '../../kernel/heap.ts';
import { sumAll } from '../../parallel/communicator.ts';
import type { Coefficients, Graph } from '../graph.ts';
import { Halo } from '../halo.ts';
import { Combination, rowTimes, type SparseRows, SparseRowsBuilder } from '../sparse-rows.ts';

const ENTRIES_PER_LINK = 1.5;

/** Whether sweeping these fluxes' rows would cost more than all the rest of a graph. Collective. */
export function outweighLinks({ communicator, links }: Graph, fluxes: SparseRows): boolean {
  const [entries, count] = sumAll(communicator, [fluxes.columns.length, links.count]);
  return entries > ENTRIES_PER_LINK * count;
}

/** What some links' fluxes have beyond the difference of their two ends. Collective. */
export class Corrections {
  private readonly graph: Graph;
  private readonly rows: SparseRows;
  private readonly halo: Halo;
  private readonly conductances: Float64Array;

  constructor(graph: Graph, fluxes: SparseRows) {
    const rows = new SparseRowsBuilder();
    const rest = new Combination();
    const isRead = new Uint8Array(graph.total);
    fluxes.targets.forEach((link, row) => {
      rest.clear().addRow(fluxes, row, 1);
      rest.add(graph.links.low[link], -1);
      rest.add(graph.links.high[link], 1);
      rows.begin(link);
      for (let term = 0; term < rest.length; term++) {
        if (rest.columns[term] >= graph.total) continue;
        rows.push(rest.columns[term], rest.weights[term]);
        isRead[rest.columns[term]] = 1;
      }
    });
    this.graph = graph;
    this.rows = rows.build();
    this.halo = new Halo(graph.communicator, graph.copies, (node) => isRead[node] === 1);
    this.conductances = new Float64Array(fluxes.targets.length);
  }

  update({ transmissions }: Coefficients): void {
    const { distance } = this.graph.links;
    this.rows.targets.forEach(
      (link, row) => (this.conductances[row] = transmissions[link] / distance[link]),
    );
  }

  addTo({ entries: result }: ValueArray, factor: number, values: ValueArray): void {
    const { rows, conductances } = this;
    const { count, links } = this.graph;
    this.halo.fill(values);
    for (let row = 0; row < conductances.length; row++) {
      const flux = factor * conductances[row] * rowTimes(rows, row, values.entries);
      const link = rows.targets[row];
      if (links.low[link] < count) result[links.low[link]] += flux;
      if (links.high[link] < count) result[links.high[link]] -= flux;
    }
  }
}
