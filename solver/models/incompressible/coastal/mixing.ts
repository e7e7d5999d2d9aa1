import { vectorOf } from '../../../common/vector.ts';
import type { Material, Spread } from '../../../composite/diffusion.ts';
import type { Discretisation } from '../../../composite/discretisation.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import type { Coarsening } from '../../../linear/multigrid/coarsen.ts';
import { coarseningsOf } from '../../../linear/multigrid/hierarchy.ts';
import { uniformMedium } from '../../../linear/multigrid/medium.ts';
import type { Smagorinsky } from './smagorinsky.ts';

/** The coarsening takes the weaker direction to have at least this share of the other's coefficient. */
const LEAST_RATIO = 1e-6;

/** A viscosity or a diffusivity, along the level axes and along the last, which is up. */
export interface Coefficients {
  readonly horizontal: number;
  readonly vertical: number;
}

export const withEddies = (molecular: number, eddies?: Coefficients): Coefficients => ({
  horizontal: molecular + (eddies?.horizontal ?? 0),
  vertical: molecular + (eddies?.vertical ?? 0),
});

/** The coefficient of one kind of diffusion, on the faces and the patches. */
export class Mixing {
  private readonly onFaces: Spread;
  /** Where a wall holds a value, the gradient is along its normal n, so this is n · K n. */
  private readonly onPatches: Spread;
  readonly changes: boolean;
  /** Those that suit it, if it is not the same everywhere. */
  readonly coarsenings?: readonly Coarsening[];
  private readonly discretisation: Discretisation;
  private readonly steady: Coefficients;
  private readonly strain?: ValueArray;

  /** Nothing, if it is zero. Collective. */
  static of(discretisation: Discretisation, steady: Coefficients, eddies?: Smagorinsky) {
    const isAny = steady.horizontal > 0 || steady.vertical > 0 || eddies;
    return isAny ? new Mixing(discretisation, steady, eddies?.viscosity) : undefined;
  }

  private constructor(discretisation: Discretisation, steady: Coefficients, strain?: ValueArray) {
    const { composite, graph } = discretisation;
    const { horizontal, vertical } = steady;
    const isUniform = horizontal === vertical && !strain;
    this.discretisation = discretisation;
    this.steady = steady;
    this.strain = strain;
    this.changes = strain !== undefined;
    this.onFaces = isUniform ? horizontal : composite.faceValues();
    this.onPatches = isUniform ? horizontal : composite.patchValues();
    if (isUniform) return;
    const ratio = Math.max(LEAST_RATIO, Math.min(1 / LEAST_RATIO, vertical / horizontal || 0));
    const anisotropy = vectorOf((axis) => (axis === composite.dimension - 1 ? ratio : 1));
    this.coarsenings =
      horizontal === vertical
        ? discretisation.coarsenings
        : coarseningsOf(graph, uniformMedium(composite.faces.areas), anisotropy);
    this.renew();
  }

  material(capacity: Spread): Material {
    return { capacity, onFaces: this.onFaces, onPatches: this.onPatches };
  }

  onPatch(patch: number): number {
    return typeof this.onPatches === 'number' ? this.onPatches : this.onPatches.entries[patch];
  }

  /** Comes after Smagorinsky's viscosity has changed. */
  renew(): void {
    const { onFaces, onPatches } = this;
    if (typeof onFaces === 'number' || typeof onPatches === 'number') return;
    const { composite } = this.discretisation;
    const { faces, patches, nodes } = composite;
    const up = composite.dimension - 1;
    for (let face = 0; face < faces.count; face++) {
      const isUpright = composite.axisOf(face) === up;
      const first = Math.min(faces.low[face], faces.high[face]);
      const last = Math.max(faces.low[face], faces.high[face]);
      const other = last < nodes.unknowns ? last : first;
      onFaces.entries[face] = (this.inNode(first, isUpright) + this.inNode(other, isUpright)) / 2;
    }
    for (let patch = 0; patch < patches.count; patch++) {
      const { normals } = patches;
      const whole = Math.hypot(normals[3 * patch], normals[3 * patch + 1], normals[3 * patch + 2]);
      // The normals of walls that face each other cancel. In shallow water they are bed and lid.
      const upright = whole > 0 ? (normals[3 * patch + up] / whole) ** 2 : 1;
      const node = patches.nodes[patch];
      onPatches.entries[patch] =
        upright * this.inNode(node, true) + (1 - upright) * this.inNode(node, false);
    }
  }

  private inNode(node: number, isUpright: boolean): number {
    const { horizontal, vertical } = this.steady;
    return (isUpright ? vertical : horizontal) + (this.strain?.get(node, Number(isUpright)) ?? 0);
  }
}
