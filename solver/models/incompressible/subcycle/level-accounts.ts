import type { ValueArray } from '../../../kernel/heap.ts';
import type { Accounts } from '../accounts.ts';
import type { FlowParts } from '../parts.ts';

/** For a level on its own. They go by node, since a finer level's count in place of those under it. */
export class LevelAccounts implements Accounts {
  /** For each own node, what has come in of each tracer, and then of volume. */
  readonly inputs: ValueArray;
  /** For each boundary, the mass that has left this rank's uncovered nodes. */
  readonly massOut: Float64Array;
  private readonly parts: FlowParts;
  private readonly isCovered: Float64Array;

  constructor(parts: FlowParts, isCovered: Float64Array) {
    this.parts = parts;
    this.isCovered = isCovered;
    this.inputs = parts.composite.nodeValues(parts.flowCase.tracers.length + 1);
    this.massOut = new Float64Array(parts.history.massOutflows.length);
  }

  clear(): void {
    this.inputs.entries.fill(0);
    this.massOut.fill(0);
  }

  noteDischarges(densityOn: (patch: number) => number, dt: number): void {
    const { openPatches, discharges } = this.parts.currents;
    const { nodes, boundaries } = this.parts.composite.patches;
    for (const patch of openPatches) {
      this.enter(this.inputs.components - 1, patch, -dt * discharges[patch]);
      if (!this.isCovered[nodes[patch]])
        this.massOut[boundaries[patch]] += dt * densityOn(patch) * discharges[patch];
    }
  }

  noteAdvection(tracer: number, _rate: ValueArray, onPatches: Float64Array, dt: number): void {
    const { openPatches, discharges } = this.parts.currents;
    for (const patch of openPatches)
      this.enter(tracer, patch, -dt * discharges[patch] * onPatches[patch]);
  }

  noteSource(tracer: number, rate: ValueArray, dt: number): void {
    const { count, volumes } = this.parts.composite.nodes;
    const { entries } = this.inputs.component(tracer);
    for (let node = 0; node < count; node++)
      entries[node] += dt * volumes[node] * rate.entries[node];
  }

  noteDiffusion(tracer: number, outflows: Float64Array, duration: number): void {
    outflows.forEach((outflow, patch) => this.enter(tracer, patch, -duration * outflow));
  }

  private enter(column: number, patch: number, amount: number): void {
    this.inputs.entries[column * this.inputs.stride + this.parts.composite.patches.nodes[patch]] +=
      amount;
  }
}
