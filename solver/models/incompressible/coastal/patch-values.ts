import type { Composite } from '../../../composite/composite.ts';
import type { Stretch } from '../../../composite/patches.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import { together } from '../../../parallel/together.ts';
import { type CaseSampler, dependsOnTime, type Given } from '../../shared/case-sampler.ts';
import type { FlowBoundaries } from '../boundaries.ts';
import type { FlowBoundary } from '../flow-case.ts';

export interface PatchContext {
  readonly composite: Composite;
  readonly sampler: CaseSampler;
  readonly boundaries: FlowBoundaries;
}

/** What a condition gives for each component, with paths from the condition. Or else none. */
type Choice = (condition: FlowBoundary) => readonly Given[];

/** Values that some boundaries give on their patches. */
export class PatchValues {
  /** The own patches that have them. */
  readonly patches: Int32Array;
  private readonly context: PatchContext;
  private readonly values: ValueArray;
  private readonly parts: readonly { stretch: Stretch; given: Given; component: number }[];
  private time?: number;

  constructor(context: PatchContext, components: number, choose: Choice) {
    const { composite, boundaries } = context;
    this.context = context;
    this.values = composite.patchValues(components);
    this.parts = composite.patches.stretches.flatMap((stretch) =>
      choose(boundaries.conditionOf(stretch.boundary)).map((given, component) => {
        const path = ['boundaries', boundaries.keyOf(stretch.boundary), ...given.path];
        return { stretch, component, given: { ...given, path } };
      }),
    );
    this.patches = boundaries.patchesWhere((condition) => choose(condition).length > 0);
  }

  /** Collective. */
  at(time: number): ValueArray {
    const { composite, sampler } = this.context;
    if (time === this.time) return this.values;
    together(composite.communicator, () => {
      for (const { stretch, given, component } of this.parts) {
        if (this.time !== undefined && !dependsOnTime(given.expression)) continue;
        sampler.sample(given, sampler.patches(stretch), this.values.component(component), time);
      }
    });
    this.time = time;
    return this.values;
  }
}
