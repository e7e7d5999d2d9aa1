import type { Composite } from '../../../composite/composite.ts';
import { findOriginals } from '../../../composite/nodes.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import type { Copies } from '../../../linear/halo.ts';
import { type CopyPlan, CopyPlanBuilder } from '../../../parallel/copy-plan.ts';
import type { FlowState } from '../state.ts';

/**
 * The coarser level's nodes round a level that takes steps of its own. Their values at any time
 * follow from those at the two ends of the coarser level's step. Fields go by their place in `state.all`.
 */
export class Rim {
  /** Each given node's owner, and its number in the coarser level there. */
  readonly originals: Copies;
  private readonly first: number;
  private readonly count: number;
  private readonly plan: CopyPlan;
  private readonly before: ValueArray;
  private readonly after: ValueArray;
  private readonly pressures: ValueArray;
  private readonly drive: ValueArray;
  private start = 0;
  private duration = 1;

  /** `fields` counts the tracers and the velocity's components. Collective. */
  constructor(composite: Composite, coarser: Composite, fields: number) {
    const { nodes, communicator, engine, dimension } = composite;
    this.first = nodes.unknowns;
    this.count = nodes.total - nodes.unknowns;
    this.originals = findOriginals(communicator, composite, {
      first: this.first,
      end: nodes.total,
      owned: coarser.tiles,
    });
    const plan = new CopyPlanBuilder(communicator);
    this.originals.ranks.forEach((rank, given) =>
      plan.want({ rank, name: this.originals.originals[given] }, given),
    );
    this.plan = plan.build((node) => node);
    [this.before, this.after, this.pressures, this.drive] = [fields, fields, 2, dimension].map(
      (components) => engine.heap.values(this.count, components),
    );
  }

  /** Comes before the coarser level's step. Collective. */
  open(coarser: FlowState, time: number, dt: number): void {
    this.plan.apply(coarser.seen, this.before);
    this.start = time;
    this.duration = dt;
  }

  /** Comes after it. Collective. */
  close(coarser: FlowState, drive: ValueArray): void {
    this.plan.apply(coarser.seen, this.after);
    this.plan.apply(coarser.pressure, this.pressures.component(0));
    this.plan.apply(coarser.pressureRate, this.pressures.component(1));
    this.plan.apply(drive, this.drive);
  }

  /** Sets the given nodes of the target's components, from consecutive fields. */
  set(target: ValueArray, firstField: number, time: number): void {
    const share = Math.max(0, (time - this.start) / this.duration);
    for (let component = 0; component < target.components; component++) {
      for (let given = 0; given < this.count; given++) {
        const before = this.before.get(given, firstField + component);
        const after = this.after.get(given, firstField + component);
        target.set(this.first + given, component, before + share * (after - before));
      }
    }
  }

  setPressure(target: ValueArray, time: number): void {
    const elapsed = time - (this.start + this.duration / 2);
    for (let given = 0; given < this.count; given++) {
      target.entries[this.first + given] =
        this.pressures.get(given, 0) + elapsed * this.pressures.get(given, 1);
    }
  }

  setDrive(target: ValueArray): void {
    for (let axis = 0; axis < target.components; axis++) {
      target
        .component(axis)
        .entries.set(this.drive.component(axis).entries.subarray(0, this.count), this.first);
    }
  }

  addDrive(target: ValueArray, duration: number): void {
    for (let axis = 0; axis < target.components; axis++) {
      for (let given = 0; given < this.count; given++) {
        target.entries[axis * target.stride + this.first + given] +=
          duration * this.drive.get(given, axis);
      }
    }
  }
}
