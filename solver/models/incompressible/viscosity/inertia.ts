import type { Composite } from '../../../composite/composite.ts';
import { type Material, valueAt } from '../../../composite/diffusion.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import type { History } from '../state.ts';

/** While all densities are within this ratio, viscosity is ν Δu and its operator never changes. */
const LEAST_RATIO = 1.1;

/**
 * Turns ν Δu into div(ρ ν grad u) / ρ, so that a light fluid cannot drag a heavy one along at no cost.
 * Densities are relative to the least.
 */
export class Inertia {
  /** Once it is active: each own node's volume times its density. */
  readonly masses: ValueArray;
  private readonly composite: Composite;
  private readonly history: History;
  private readonly density: Float64Array;
  private readonly weighted;

  constructor(composite: Composite, history: History) {
    this.history = history;
    this.composite = composite;
    this.masses = composite.nodeValues();
    this.density = new Float64Array(composite.nodes.total).fill(1);
    this.weighted = {
      capacity: composite.nodeValues(),
      onFaces: composite.faceValues(),
      onPatches: composite.patchValues(),
    };
  }

  /** The range only widens, so once it is active it stays so. */
  get isActive(): boolean {
    const [least, greatest] = this.history.ranges.density;
    return greatest > LEAST_RATIO * least;
  }

  /** The density's halo must be filled. */
  renew(density: ValueArray): void {
    if (!this.isActive) return;
    const { count, total, volumes } = this.composite.nodes;
    const [least] = this.history.ranges.density;
    for (let node = 0; node < total; node++) this.density[node] = density.get(node) / least;
    for (let node = 0; node < count; node++)
      this.masses.entries[node] = volumes[node] * this.density[node];
  }

  /** The result lasts until the next call. A face has the harmonic mean of its ends' densities. */
  weigh(material: Material): Material {
    if (!this.isActive) return material;
    const { density, weighted } = this;
    const { nodes, faces, patches } = this.composite;
    for (let node = 0; node < nodes.count; node++)
      weighted.capacity.entries[node] = density[node] * valueAt(material.capacity, node);
    for (let face = 0; face < faces.count; face++) {
      const mean = 2 / (1 / density[faces.low[face]] + 1 / density[faces.high[face]]);
      weighted.onFaces.entries[face] = mean * valueAt(material.onFaces, face);
    }
    for (let patch = 0; patch < patches.count; patch++)
      weighted.onPatches.entries[patch] =
        density[patches.nodes[patch]] * valueAt(material.onPatches, patch);
    return { ...material, ...weighted };
  }

  /** Takes the density back out of what crosses each own patch. */
  unweigh(onPatches: Float64Array): void {
    const { nodes } = this.composite.patches;
    for (let patch = 0; patch < onPatches.length; patch++)
      onPatches[patch] /= this.density[nodes[patch]];
  }
}
