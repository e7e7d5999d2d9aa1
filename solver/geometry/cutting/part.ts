import { dot, type Vector } from '../../common/vector.ts';
import { polygonMoments } from './polygon-moments.ts';
import { measure, type Polygon } from './polygon.ts';
import type { Setting } from './setting.ts';

/** A flat piece of wall. Its unit normal, in the cell's coordinates, points out of the fluid. */
export interface Wall {
  readonly polygon: Polygon;
  readonly normal: Vector;
  readonly surface: number;
}

/** Where each integral over a wall starts in `Patch.sums`. */
export const AREA = 0;
export const AREA_VECTOR = 1;
export const NORMAL_TENSOR = 4;
export const FIRST_MOMENT = 10;
/** At high order: the series of ∫ ξ^p dA, then of ∫ ξ^p n dA for each axis. */
export const PATCH_SERIES = 13;

/** Where the series of ∫ ξ^p dV starts in `Part.sums`. Until the cell is whole, it is ∫ ξ^p ξ·n dA. */
export const VOLUME_SERIES = 5;

/** The walls of one surface, summed as in `WallTable`. */
export interface Patch {
  readonly surface: number;
  readonly sums: number[];
}

/** Connected fluid in one cell. Parts that turn out to touch are merged into one of them. */
export class Part {
  /** The volume and its first moments, then the area of the walls, all measured in cells. */
  sums = [0, 0, 0, 0, 0];
  patches: Patch[] = [];
  readonly walls: Wall[] = [];
  /** The part's number in its cell, once it is known to be a control volume. */
  piece = -1;
  private mergedInto: Part | undefined = undefined;

  /** The part that this one now belongs to. */
  get whole(): Part {
    if (!this.mergedInto) return this;
    let whole = this.mergedInto;
    while (whole.mergedInto) whole = whole.mergedInto;
    return (this.mergedInto = whole);
  }

  get volume(): number {
    return this.sums[0];
  }

  get wallArea(): number {
    return this.sums[4];
  }

  addVolume(volume: number, x: number, y: number, z: number): void {
    const { sums } = this;
    sums[0] += volume;
    sums[1] += volume * x;
    sums[2] += volume * y;
    sums[3] += volume * z;
  }

  addWall(wall: Wall, { faceAreas, keepsPolygons, monomials }: Setting): void {
    const { polygon, normal } = wall;
    const { area, centroid } = measure(polygon, normal);
    if (area === 0) return;
    if (keepsPolygons) this.walls.push(wall);
    this.sums[4] += area;
    const x = area * normal[0] * faceAreas[0];
    const y = area * normal[1] * faceAreas[1];
    const z = area * normal[2] * faceAreas[2];
    const size = Math.sqrt(x * x + y * y + z * z);
    const { sums } = this.patchOf(wall.surface);
    sums[AREA] += size;
    sums[AREA_VECTOR] += x;
    sums[AREA_VECTOR + 1] += y;
    sums[AREA_VECTOR + 2] += z;
    sums[NORMAL_TENSOR] += (x * x) / size;
    sums[NORMAL_TENSOR + 1] += (y * y) / size;
    sums[NORMAL_TENSOR + 2] += (z * z) / size;
    sums[NORMAL_TENSOR + 3] += (x * y) / size;
    sums[NORMAL_TENSOR + 4] += (x * z) / size;
    sums[NORMAL_TENSOR + 5] += (y * z) / size;
    for (let axis = 0; axis < 3; axis++) sums[FIRST_MOMENT + axis] += size * centroid[axis];
    if (!monomials) return;
    const series = polygonMoments(polygon, normal, monomials);
    const times = (factor: number): number[] => series.map((moment) => factor * moment);
    const weights = [size, x, y, z].slice(0, 1 + monomials.variables);
    addInto(
      sums,
      weights.flatMap((weight) => times(weight / area)),
      PATCH_SERIES,
    );
    addInto(this.sums, times(this.piece < 0 ? dot(normal, centroid) : 0), VOLUME_SERIES);
  }

  patchOf(surface: number): Patch {
    for (const patch of this.patches) if (patch.surface === surface) return patch;
    const patch = { surface, sums: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0] };
    // A literal has no spare room, and most parts keep to one patch.
    this.patches = this.patches.length === 0 ? [patch] : [...this.patches, patch];
    return patch;
  }

  merge(other: Part): void {
    const kept = this.whole;
    const merged = other.whole;
    if (kept === merged) return;
    merged.mergedInto = kept;
    addInto(kept.sums, merged.sums);
    for (const patch of merged.patches) addInto(kept.patchOf(patch.surface).sums, patch.sums);
    for (const wall of merged.walls) kept.walls.push(wall);
  }
}

/** Adds the terms to the sums from `first` on, and appends those that have no sum yet. */
export function addInto(sums: number[], terms: readonly number[], first = 0): void {
  for (let index = 0, at = first; index < terms.length; index++, at++) {
    sums[at] = at < sums.length ? sums[at] + terms[index] : terms[index];
  }
}
