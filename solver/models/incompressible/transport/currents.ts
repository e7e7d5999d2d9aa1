import type { Discretisation } from '../../../composite/discretisation.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import { span } from '../../../kernel/ports.ts';
import { isLowEnd, linkOfEnd } from '../../../linear/graph.ts';
import { Matrix } from '../../../linear/matrix.ts';
import { splitByDirection, toCourant } from './transport.kernel.ts';

/** The flow through every face and open boundary over one step. */
export class Currents {
  /** Along each own face's axis, at its centroid. */
  readonly speeds: ValueArray;
  /** The own patches through which fluid may pass, and by patch, the volume that leaves each second. */
  readonly openPatches: Int32Array;
  readonly discharges: Float64Array;
  /** After `measure`: the net volume that leaves each own node each second, which is nearly zero. */
  readonly divergence: ValueArray;
  /** After `measure`: the share of each node's volume that leaves it in the step. */
  readonly courant: ValueArray;
  /** Work space: for each own face, what leaves its low end and what leaves its high end. */
  readonly parts: ValueArray;
  /** From `parts` to the own nodes. */
  readonly leaving: Matrix;
  private readonly discretisation: Discretisation;
  private readonly loops;

  constructor(discretisation: Discretisation, openPatches: Int32Array) {
    const { composite } = discretisation;
    const { engine, faces, nodes, dimension } = composite;
    const { starts, ends } = faces.adjacency;
    this.discretisation = discretisation;
    this.speeds = composite.faceValues();
    this.openPatches = openPatches;
    this.discharges = new Float64Array(composite.patches.count);
    this.divergence = composite.nodeValues();
    this.courant = composite.nodeValues();
    this.parts = composite.faceValues(2);
    this.leaving = new Matrix(
      engine,
      { rows: nodes.count, width: 2 * dimension },
      (node, entries) => {
        for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
          const face = linkOfEnd(ends[entry]);
          entries.add(isLowEnd(ends[entry]) ? face : this.parts.stride + face, faces.areas[face]);
        }
      },
    );
    this.loops = {
      split: engine.loop(splitByDirection, undefined),
      courant: engine.loop(toCourant, undefined),
    };
  }

  /** The net volume that leaves each own node each second. */
  writeDivergence(result: ValueArray): void {
    const { outflow, composite } = this.discretisation;
    outflow.apply(this.speeds, result);
    for (const patch of this.openPatches)
      result.entries[composite.patches.nodes[patch]] += this.discharges[patch];
  }

  /** Collective. */
  measure(dt: number): void {
    const { composite, volumes } = this.discretisation;
    const { speeds, parts, courant } = this;
    this.writeDivergence(this.divergence);
    this.loops.split(span(0, composite.faces.count), { speeds, parts });
    this.leaving.apply(parts, courant);
    for (const patch of this.openPatches)
      courant.entries[composite.patches.nodes[patch]] += Math.max(0, this.discharges[patch]);
    this.loops.courant(span(0, composite.nodes.count), {
      courant,
      divergence: this.divergence,
      volumes,
      dt,
    });
    composite.halo.fill(courant);
  }
}
