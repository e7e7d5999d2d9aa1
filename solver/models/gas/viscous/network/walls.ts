import type { CaseOf } from '../../../../case/case-of.ts';
import type { Composite } from '../../../../composite/composite.ts';
import type { LinkArray, ValueArray } from '../../../../kernel/heap.ts';
import { together } from '../../../../parallel/together.ts';
import { BoundaryNames } from '../../../boundary-names.ts';
import { type CaseSampler, dependsOnTime } from '../../../shared/case-sampler.ts';
import type { Merged } from './merged.ts';
import { EARLY } from '../stages.kernel.ts';
import { type WallCondition, wallConditionOf } from './wall-conditions.ts';
import { wallGeometry } from './wall-geometry.ts';

/** A rank's boundary patches, and the velocity and the temperature that the case gives them. */
export class Walls {
  readonly count: number;
  readonly nodes: LinkArray;
  readonly geometry: ValueArray;
  /** The values for a step's first stage, and their mean for the second. */
  readonly early: ValueArray;
  readonly mean: ValueArray;
  readonly conditionOf: (boundary: number) => WallCondition;
  private readonly composite: Composite;
  private readonly sampler: CaseSampler;
  private readonly isSteady: boolean;
  private isCurrent = false;

  /** Collective. */
  constructor(setup: CaseOf<'compressible'>, merged: Merged, sampler: CaseSampler) {
    const { composite } = merged;
    const { engine, patches, dimension, mesh } = composite;
    const { count } = patches;
    const names = new BoundaryNames(setup, mesh);
    const keys = ['default', ...Object.keys(setup.boundaries)];
    const conditions = new Map(keys.map((key) => [key, wallConditionOf(setup, key)]));
    const byBoundary: WallCondition[] = [];
    this.composite = composite;
    this.sampler = sampler;
    this.count = count;
    this.conditionOf = (boundary) =>
      (byBoundary[boundary] ??= conditions.get(names.keyOf(boundary))!);
    this.geometry = wallGeometry(merged, this.conditionOf);
    this.nodes = engine.heap.links(count);
    this.nodes.entries.set(patches.nodes.subarray(0, count));
    this.early = engine.heap.values(count, dimension + 1);
    this.mean = engine.heap.values(count, dimension + 1);
    this.isSteady = ![...conditions.values()]
      .flatMap(({ values }) => values)
      .some(({ expression }) => dependsOnTime(expression));
  }

  /** Throws an `InputError` if a value in that step is unphysical. Collective. */
  moveTo(time: number, dt: number): void {
    if (this.isCurrent) return;
    together(this.composite.communicator, () => {
      this.sample(this.early, time + EARLY * dt);
      this.sample(this.mean, time + dt);
    });
    const [early, mean] = [this.early.entries, this.mean.entries];
    for (let entry = 0; entry < mean.length; entry++) {
      mean[entry] = early[entry] + EARLY * (mean[entry] - early[entry]);
    }
    this.isCurrent = this.isSteady;
  }

  private sample(result: ValueArray, time: number): void {
    const { sampler } = this;
    for (const stretch of this.composite.patches.stretches) {
      this.conditionOf(stretch.boundary).values.forEach((given, component) =>
        sampler.sample(given, sampler.patches(stretch), result.component(component), time),
      );
    }
  }
}
