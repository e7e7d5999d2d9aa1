import type { Engine } from '../../kernel/engine.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { span } from '../../kernel/ports.ts';
import { type Communicator, sumAll } from '../../parallel/communicator.ts';
import { DROPPED, sumByParent } from './aggregates.ts';
import type { Coarsening } from './coarsen.ts';
import { type Coefficients, coefficientsFor, type Graph } from '../graph.ts';
import { type Leanings, leaningsOf, NO_LEANINGS } from './leanings.ts';
import { IntegerList } from '../../common/number-lists.ts';
import { addParent, sumChildren } from './transfer.kernel.ts';

/** Each own node's parent and each parent's first children, as links, and the children left over. */
function familiesOf({ heap }: Engine, fine: Graph, coarsening: Coarsening) {
  const { count, total, grids } = coarsening.graph;
  const width =
    2 ** Math.max(1, Math.min(grids[0].dimension, Math.round(Math.log2(fine.count / count)) || 0));
  const parents = heap.links(fine.count);
  const children = heap.links(count, width);
  const sizes = new Uint8Array(count);
  const further = new IntegerList();
  for (let entry = 0; entry < width * count; entry++) children.entries[entry] = fine.count;
  for (let node = 0; node < fine.count; node++) {
    const parent = coarsening.parents[node];
    parents.entries[node] = parent === DROPPED ? total : parent;
    if (parent === DROPPED) continue;
    if (sizes[parent] < width) children.entries[sizes[parent]++ * count + parent] = node;
    else further.push(node);
  }
  return { parents, children, further: further.toArray() };
}

/**
 * Moves residuals, corrections and coefficients between a graph and a coarser one. The fine residuals
 * and the coarse corrections must each be followed by a zero. Collective.
 */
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
  private readonly families: ReturnType<typeof familiesOf>;
  private readonly loops;

  constructor(engine: Engine, fine: Graph, coarsening: Coarsening) {
    const { graph } = coarsening;
    this.fine = fine;
    this.coarsening = coarsening;
    this.coefficients = coefficientsFor(graph);
    if (graph.communicator.size < fine.communicator.size) this.sharers = fine.communicator;
    this.families = familiesOf(engine, fine, coarsening);
    this.loops = {
      restrict: engine.loop(sumChildren, this.families.children.components),
      prolong: engine.loop(addParent, undefined),
    };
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
    const { children, further } = this.families;
    this.loops.restrict(span(0, graph.count), { children, fine, coarse });
    for (const node of further) coarse.entries[parents[node]] += fine.entries[node];
    if (this.sharers)
      coarse.entries.set(sumAll(this.sharers, coarse.entries.subarray(0, graph.count)));
  }

  /** Adds each parent's value to its children. Where `leans`, the coarse halo must be filled. */
  prolong(coarseValues: ValueArray, fineValues: ValueArray): void {
    const { parents } = this.coarsening;
    const [coarse, fine] = [coarseValues.entries, fineValues.entries];
    this.loops.prolong(span(0, this.fine.count), {
      parents: this.families.parents,
      fine: fineValues,
      coarse: coarseValues,
    });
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
