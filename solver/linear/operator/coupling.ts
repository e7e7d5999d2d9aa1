import { cellVolume } from '../../geometry/grid.ts';
import { maxAll } from '../../parallel/communicator.ts';
import type { Graph } from '../graph.ts';

/** Smaller volumes than this share of a cell only follow their neighbours. */
const LEAST_FRACTION = 0.5;

/** Measures how far the conductances of a graph's links outweigh its masses. */
export class Coupling {
  private readonly graph: Graph;
  /** Each node's sum over its links, which is found once it is needed. */
  private conductances?: Float64Array;
  /** Those that are still to be summed. */
  private transmissions?: Float64Array;

  constructor(graph: Graph) {
    this.graph = graph;
  }

  setTransmissions(transmissions: Float64Array): void {
    this.transmissions = transmissions;
  }

  /** The greatest ratio in any node. Collective. */
  greatest(masses: Float64Array): number {
    const own = masses.includes(0) ? Infinity : this.greatestOwn(masses);
    // With no large volume at all, nothing is known.
    return maxAll(this.graph.communicator, [own])[0] || Infinity;
  }

  private greatestOwn(masses: Float64Array): number {
    const { grids, gridOf, volumes, centroids, count } = this.graph;
    const conductances = this.sumConductances();
    const leastVolumes = Float64Array.from(grids, (grid) => LEAST_FRACTION * cellVolume(grid));
    let greatest = 0;
    for (let node = 0; node < count; node++) {
      if (conductances[node] <= greatest * masses[node]) continue;
      const turn = grids[0].axisymmetric ? 2 * Math.PI * centroids[3 * node + 1] : 1;
      if (volumes[node] >= turn * leastVolumes[gridOf[node]])
        greatest = conductances[node] / masses[node];
    }
    return greatest;
  }

  private sumConductances(): Float64Array {
    const { transmissions } = this;
    const sums = (this.conductances ??= new Float64Array(this.graph.total));
    if (!transmissions) return sums;
    const { count, low, high, distance } = this.graph.links;
    sums.fill(0);
    for (let link = 0; link < count; link++) {
      const conductance = transmissions[link] / distance[link];
      sums[low[link]] += conductance;
      sums[high[link]] += conductance;
    }
    this.transmissions = undefined;
    return sums;
  }
}
