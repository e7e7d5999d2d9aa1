import type { Vector } from '../../common/vector.ts';
import type { SolidMesh } from '../surfaces/solid-mesh.ts';
import type { Field } from './field.ts';

/** Where a smooth field is negative, or, if `isOutside`, where it is not. */
export interface FieldRegion {
  readonly kind: 'field';
  readonly field: Field;
  readonly isOutside: boolean;
  readonly surface: number;
  /** From the field's bounds, once the region has been narrowed to a box. */
  readonly variation?: number;
  /** For a nearly linear field: how far it may stray from its middle value, for each cell of a cube's edge. */
  readonly steepness?: number;
  /** For a field with kinks: the same region within a small box, made of smooth fields. */
  readonly unfold?: (low: Vector, high: Vector) => Region;
}

export interface MeshRegion {
  readonly kind: 'mesh';
  readonly mesh: SolidMesh;
  readonly isOutside: boolean;
  /** The triangles that matter, once the region has been narrowed to a box with few of them. */
  readonly triangles?: readonly number[];
}

export type Primitive = FieldRegion | MeshRegion;

/** The points that lie in all, or in any, of several regions. */
export interface Combination {
  readonly kind: 'all' | 'any';
  readonly of: readonly Region[];
}

/** A set of points as a boolean formula. `true` is everywhere and `false` is nowhere. */
export type Region = boolean | Primitive | Combination;

function combine(kind: Combination['kind'], regions: readonly Region[]): Region {
  const decisive = kind === 'any';
  if (regions.includes(decisive)) return decisive;
  const of = regions.filter((region) => region !== !decisive);
  return of.length > 1 ? { kind, of } : (of[0] ?? !decisive);
}

export const allOf = (regions: readonly Region[]): Region => combine('all', regions);

export const anyOf = (regions: readonly Region[]): Region => combine('any', regions);

export const eitherOf = (condition: Region, ifTrue: Region, ifFalse: Region): Region =>
  anyOf([allOf([condition, ifTrue]), allOf([complement(condition), ifFalse])]);

export const isPrimitive = (region: Primitive | Combination): region is Primitive =>
  region.kind === 'field' || region.kind === 'mesh';

export function complement(region: Region): Region {
  if (typeof region === 'boolean') return !region;
  if (!isPrimitive(region)) {
    return { kind: region.kind === 'all' ? 'any' : 'all', of: region.of.map(complement) };
  }
  const isOutside = !region.isOutside;
  if (region.kind === 'mesh' || !region.unfold) return { ...region, isOutside };
  const { unfold } = region;
  return { ...region, isOutside, unfold: (low, high) => complement(unfold(low, high)) };
}

/** The region with each primitive replaced by what is known of it, and simplified. */
export function narrow(region: Region, decide: (primitive: Primitive) => Region): Region {
  if (typeof region === 'boolean') return region;
  if (isPrimitive(region)) return decide(region);
  const decisive = region.kind === 'any';
  const of: Region[] = [];
  for (const member of region.of) {
    const narrowed = narrow(member, decide);
    if (narrowed === decisive) return decisive;
    if (narrowed !== !decisive) of.push(narrowed);
  }
  return of.length > 1 ? { kind: region.kind, of } : (of[0] ?? !decisive);
}

export function primitivesOf(region: Region, found: Primitive[] = []): Primitive[] {
  if (typeof region === 'boolean') return found;
  if (isPrimitive(region)) found.push(region);
  else for (const member of region.of) primitivesOf(member, found);
  return found;
}

export function isCurved(region: Region): boolean {
  if (typeof region === 'boolean' || region.kind === 'mesh') return false;
  return region.kind === 'field' ? !region.field.isLinear : region.of.some(isCurved);
}
