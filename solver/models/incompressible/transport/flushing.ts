import type { Composite } from '../../../composite/composite.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import { isLowEnd, linkOfEnd, nodeBeyond } from '../../../linear/graph.ts';
import { IntegerList } from '../../../common/number-lists.ts';
import { maxAll } from '../../../parallel/communicator.ts';
import type { Currents } from './currents.ts';

const MOST_SWEEPS = 60;
const SETTLED = 1e-13;

/** One field on its way through the faces and the open patches. */
export interface Cargo {
  readonly values: ValueArray;
  /** Each own face's speed times the field there. */
  readonly fluxes: ValueArray;
  /** The field on each open patch. */
  readonly onPatches: Float64Array;
}

/**
 * Serves the nodes that lose more than they hold in a step, as small cut cells do. What leaves such a
 * node is all of its own contents and then what has come in, and it ends up full of what came in. That
 * is conservative and makes no new extrema at any step, and it does not stir fluid that is at rest.
 */
export class Flushing {
  private readonly composite: Composite;
  private readonly currents: Currents;
  /** The flushed nodes, other ranks' last. */
  private readonly flushed = new IntegerList();
  private ownCount = 0;
  private isAny = false;
  /** By node: the mean of what leaves, and of what comes in. */
  private readonly leaving: ValueArray;
  private readonly entering: Float64Array;
  /** By own node: the volume that comes in through open patches, and that times the field. */
  private readonly supplied: Float64Array;

  constructor(composite: Composite, currents: Currents) {
    this.composite = composite;
    this.currents = currents;
    this.leaving = composite.nodeValues();
    this.entering = new Float64Array(composite.nodes.count);
    this.supplied = new Float64Array(2 * composite.nodes.count);
  }

  /** Comes after the currents have been measured. Collective. */
  findNodes(): void {
    const { nodes, communicator } = this.composite;
    const courant = this.currents.courant.entries;
    this.flushed.length = 0;
    for (let node = 0; node < nodes.unknowns; node++)
      if (courant[node] > 1) this.flushed.push(node);
    this.ownCount = this.flushed.toArray().findLastIndex((node) => node < nodes.count) + 1;
    this.isAny = maxAll(communicator, [this.ownCount])[0] > 0;
  }

  /** Replaces what leaves the flushed nodes. Collective. */
  apply(cargo: Cargo): void {
    if (!this.isAny) return;
    const { composite, leaving } = this;
    const flushed = this.flushed.toArray();
    for (const node of flushed) leaving.entries[node] = cargo.values.entries[node];
    this.sumSupplies(cargo);
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      const [change, size] = maxAll(composite.communicator, this.sweep(cargo, sweep % 2 === 1));
      composite.halo.fill(leaving);
      if (change <= SETTLED * size) break;
    }
    for (const node of flushed) this.release(node, cargo.fluxes.entries);
    const { openPatches, discharges, courant } = this.currents;
    for (const patch of openPatches) {
      const node = composite.patches.nodes[patch];
      if (discharges[patch] > 0 && courant.entries[node] > 1)
        cargo.onPatches[patch] = leaving.entries[node];
    }
  }

  /** Sets the flushed nodes' rates directly, since their fluxes over their volumes are mostly round-off. */
  setRates({ entries: values }: ValueArray, { entries: rates }: ValueArray, dt: number): void {
    for (let row = 0; row < this.ownCount; row++) {
      const node = this.flushed.entries[row];
      rates[node] = (this.entering[node] - values[node]) / dt;
    }
  }

  private sumSupplies({ onPatches }: Cargo): void {
    const { openPatches, discharges } = this.currents;
    const { nodes } = this.composite.patches;
    for (const patch of openPatches) this.supplied.fill(0, 2 * nodes[patch], 2 * nodes[patch] + 2);
    for (const patch of openPatches) {
      const volume = Math.max(0, -discharges[patch]);
      this.supplied[2 * nodes[patch]] += volume;
      this.supplied[2 * nodes[patch] + 1] += volume * onPatches[patch];
    }
  }

  /** Flushed nodes feed each other. Returns the largest change, and the largest value. */
  private sweep(cargo: Cargo, isBackward: boolean): [number, number] {
    const { entries: leaving } = this.leaving;
    const { entries: values } = cargo.values;
    let change = 0;
    let size = 0;
    for (let row = 0; row < this.ownCount; row++) {
      const node = this.flushed.entries[isBackward ? this.ownCount - 1 - row : row];
      const entering = (this.entering[node] = this.meanInflow(node, cargo));
      const next = entering + (values[node] - entering) / this.currents.courant.entries[node];
      change = Math.max(change, Math.abs(next - leaving[node]));
      size = Math.max(size, Math.abs(next));
      leaving[node] = next;
    }
    return [change, size];
  }

  private meanInflow(node: number, { values, fluxes }: Cargo): number {
    const { faces } = this.composite;
    const { starts, ends } = faces.adjacency;
    const { speeds, courant } = this.currents;
    let volume = this.supplied[2 * node];
    let amount = this.supplied[2 * node + 1];
    for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
      const face = linkOfEnd(ends[entry]);
      const inward = isLowEnd(ends[entry]) ? -faces.areas[face] : faces.areas[face];
      const gain = inward * speeds.entries[face];
      if (!(gain > 0)) continue;
      const source = nodeBeyond(faces, ends[entry]);
      volume += gain;
      amount +=
        courant.entries[source] > 1
          ? gain * this.leaving.entries[source]
          : inward * fluxes.entries[face];
    }
    return volume > 0 ? amount / volume : values.entries[node];
  }

  private release(node: number, fluxes: Float64Array): void {
    const { faces } = this.composite;
    const { starts, ends } = faces.adjacency;
    const speeds = this.currents.speeds.entries;
    for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
      const face = linkOfEnd(ends[entry]);
      const isOutward = face < faces.count && isLowEnd(ends[entry]) === speeds[face] > 0;
      if (isOutward) fluxes[face] = speeds[face] * this.leaving.entries[node];
    }
  }
}
