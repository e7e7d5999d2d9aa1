import type { Composite } from '../../../composite/composite.ts';
import { footingOf } from '../../../composite/stencils/patch-stencils.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import type { FlowBoundary } from '../flow-case.ts';
import type { Mixing } from './mixing.ts';
import { type PatchContext, PatchValues } from './patch-values.ts';

export const dragOf = (condition: FlowBoundary) =>
  condition.type === 'slip' ? condition.drag : undefined;

/**
 * The stress ρ Cd |u| u of a bed, with u the speed on the bed itself. It enters the implicit viscous
 * solve as a damping of the node above, so a sliver passes it on to its neighbours at any step.
 */
export class BedDrag {
  /** For each own patch: the stress times the area, over the density and its node's velocity. */
  private readonly resistances: Float64Array;
  private readonly patches: Int32Array;
  private readonly composite: Composite;
  private readonly mixing: Mixing;
  private readonly coefficients: PatchValues;
  /** From each of `patches` up to its node's values. */
  private readonly heights: Float64Array;

  constructor(context: PatchContext, mixing: Mixing) {
    const { composite } = context;
    this.composite = composite;
    this.mixing = mixing;
    this.coefficients = new PatchValues(context, 1, (condition) => {
      const expression = dragOf(condition);
      return expression ? [{ expression, path: ['drag'], range: 'nonNegative' }] : [];
    });
    this.patches = this.coefficients.patches;
    this.heights = Float64Array.from(this.patches, (patch) => footingOf(composite, patch).depth);
    this.resistances = new Float64Array(composite.patches.count);
  }

  /** The stress is the same from the bed to the node, which gives ν (u - bed) / height = Cd bed². */
  renew(velocity: readonly ValueArray[], time: number): void {
    const { nodes, areas } = this.composite.patches;
    const { entries: coefficients } = this.coefficients.at(time);
    this.patches.forEach((patch, row) => {
      let square = 0;
      for (const { entries } of velocity) square += entries[nodes[patch]] ** 2;
      const pull = coefficients[patch] * Math.sqrt(square);
      const slip =
        2 / (1 + Math.sqrt(1 + (4 * pull * this.heights[row]) / this.mixing.onPatch(patch)));
      this.resistances[patch] = pull > 0 ? areas[patch] * pull * slip ** 2 : 0;
    });
  }

  /** Adds one component of the force on each own patch, for a density of 1. */
  addForces({ entries: component }: ValueArray, forces: Float64Array): void {
    const { nodes } = this.composite.patches;
    for (const patch of this.patches)
      forces[patch] += this.resistances[patch] * component[nodes[patch]];
  }

  /** Adds each own node's rate of damping, times a duration. */
  addDamping({ entries }: ValueArray, duration: number): void {
    const { nodes, patches } = this.composite;
    for (const patch of this.patches) {
      const node = patches.nodes[patch];
      entries[node] += (duration * this.resistances[patch]) / nodes.volumes[node];
    }
  }
}
