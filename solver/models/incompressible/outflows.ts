import type { ValueArray } from '../../kernel/heap.ts';
import type { FlowParts } from './parts.ts';

/** The velocity does not change across an outflow, and the pressure is given there. */
export class Outflows {
  private readonly parts: FlowParts;
  private readonly profiles: readonly ValueArray[];

  /** `profiles` are those of the velocity's components. */
  constructor(parts: FlowParts, profiles: readonly ValueArray[]) {
    this.parts = parts;
    this.profiles = profiles;
  }

  /** Sets the outflows' discharges from a velocity in the nodes, and a further speed outwards. */
  setDischarges(
    components: readonly ValueArray[],
    extra: (patch: number) => number = () => 0,
  ): void {
    const { boundaries, currents, composite } = this.parts;
    const { nodes, normals, areas } = composite.patches;
    for (const patch of boundaries.outflows) {
      let outward = extra(patch);
      for (let axis = 0; axis < components.length; axis++) {
        const normal = normals[3 * patch + axis];
        if (normal !== 0)
          outward += normal * (components[axis].get(nodes[patch]) + this.riseAlong(patch, axis));
      }
      currents.discharges[patch] = areas[patch] * outward;
    }
  }

  /** Outside a step, the slopes are those of some earlier one, which a resumed run would not have. */
  forgetSlopes(): void {
    for (const profile of this.profiles) profile.entries.fill(0);
  }

  /** Fluid that flows back in comes from rest, and pays for its speed with pressure. */
  setPressure(): void {
    const { boundaries, currents, composite, state, flowCase } = this.parts;
    const { nodes, areas } = composite.patches;
    for (const patch of boundaries.outflows) {
      const density = flowCase.hasVariableInertia
        ? state.density.get(nodes[patch])
        : flowCase.setup.physics.density;
      const inward = Math.max(0, -currents.discharges[patch] / areas[patch]);
      state.pressure.entries[composite.nodes.total + patch] =
        boundaries.pressure.get(patch) - flowCase.background.ambient - 0.5 * density * inward ** 2;
    }
  }

  /** One component of what flows back in, which it does along the normal. */
  writeBackflow(axis: number, onPatches: Float64Array): void {
    const { boundaries, currents, composite } = this.parts;
    const { normals, areas } = composite.patches;
    for (const patch of boundaries.outflows)
      onPatches[patch] = (normals[3 * patch + axis] * currents.discharges[patch]) / areas[patch];
  }

  /** How much a component rises from its node to the patch's centroid, leaving out the way across. */
  private riseAlong(patch: number, component: number): number {
    const { composite, flowCase } = this.parts;
    const { nodes, normals, centroids } = composite.patches;
    const node = nodes[patch];
    if (!composite.isCut(node)) return 0;
    const offsets = flowCase.axes.map(
      (axis) => centroids[3 * patch + axis] - composite.position(node, axis),
    );
    const across = offsets.reduce(
      (sum, offset, axis) => sum + offset * normals[3 * patch + axis],
      0,
    );
    return offsets.reduce(
      (rise, offset, axis) =>
        rise +
        this.profiles[component].get(node, 1 + axis) *
          (offset - across * normals[3 * patch + axis]),
      0,
    );
  }
}
