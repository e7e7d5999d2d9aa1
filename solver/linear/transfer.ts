import type { ValueArray } from '../kernel/heap.ts';
import { type Communicator, sumAll } from '../parallel/communicator.ts';
import { DROPPED, sumByParent } from './aggregates.ts';
import type { Coarsening } from './coarsen.ts';
import { type Coefficients, coefficientsFor, type Graph } from './graph.ts';
import { type Leanings, leaningsOf, NO_LEANINGS } from './leanings.ts';

/** Moves residuals, corrections and coefficients between a graph and a coarser one. Collective. */
export class Transfer {
  readonly coefficients: Coefficients;
  /** Whether corrections are interpolated between parents. */
  readonly leans: boolean;
  private readonly fine: Graph;
  private readonly coarsening: Coarsening;
  /** The fine graph's ranks, if each of them holds all of the coarse one. */
  private readonly sharers?: Communicator;
  private readonly groundLengths: Float64Array;
  private readonly leanings: Leanings;

  constructor(fine: Graph, coarsening: Coarsening) {
    const { graph } = coarsening;
    this.fine = fine;
    this.coarsening = coarsening;
    this.coefficients = coefficientsFor(graph);
    if (graph.communicator.size < fine.communicator.size) this.sharers = fine.communicator;
    this.leans = coarsening.isByAxis;
    this.leanings = this.leans ? leaningsOf(fine, coarsening) : NO_LEANINGS;
    this.groundLengths = new Float64Array(graph.grounds.count);
    const { area, distance, count } = fine.grounds;
    const moments = area.subarray(0, count).map((value, ground) => value * distance[ground]);
    this.sum(coarsening.groundParents, count, moments, this.groundLengths);
    this.groundLengths.forEach((moment, ground) => {
      const added = graph.grounds.distance[ground] - moment / graph.grounds.area[ground];
      this.groundLengths[ground] = Math.max(0, added);
    });
  }

  restrict(fine: ValueArray, coarse: ValueArray): void {
    const { parents, graph } = this.coarsening;
    this.sum(parents, this.fine.count, fine.entries, coarse.entries.subarray(0, graph.count));
  }

  /** Adds each parent's value to its children. Where `leans`, the coarse halo must be filled. */
  prolong({ entries: coarse }: ValueArray, { entries: fine }: ValueArray): void {
    const { parents } = this.coarsening;
    const { count } = this.fine;
    for (let node = 0; node < count; node++) {
      const parent = parents[node];
      if (parent !== DROPPED) fine[node] += coarse[parent];
    }
    const { nodes, towards, shares } = this.leanings;
    for (let item = 0; item < nodes.length; item++) {
      fine[nodes[item]] += shares[item] * (coarse[towards[item]] - coarse[parents[nodes[item]]]);
    }
  }

  /** Works out `coefficients`. A ground's added distance is a resistance in series with it. */
  restrictCoefficients(from: Coefficients): void {
    const { parents, linkParents, groundParents } = this.coarsening;
    const { masses, transmissions, groundTransmissions, groundConductances } = this.coefficients;
    const { count, links, grounds } = this.fine;
    this.sum(parents, count, from.masses, masses);
    this.sum(linkParents, links.count, from.transmissions, transmissions);
    this.sum(groundParents, grounds.count, from.groundTransmissions, groundTransmissions);
    this.sum(groundParents, grounds.count, from.groundConductances, groundConductances);
    for (let ground = 0; ground < groundConductances.length; ground++) {
      if (groundConductances[ground] === 0) continue;
      const added = this.groundLengths[ground] / groundTransmissions[ground];
      groundConductances[ground] = 1 / (1 / groundConductances[ground] + added);
    }
  }

  private sum(parents: Int32Array, count: number, fine: Float64Array, coarse: Float64Array): void {
    sumByParent(parents, count, fine, coarse);
    if (this.sharers) coarse.set(sumAll(this.sharers, coarse));
  }
}
