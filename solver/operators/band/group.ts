import { addTensors, type Tensor } from '../../common/tensor.ts';
import {
  add,
  alongSide,
  axisOfSide,
  scale,
  SIDE_NAMES,
  type Vector,
  ZERO,
} from '../../common/vector.ts';
import { faceArea, type Grid } from '../../geometry/grid.ts';
import type { Member } from './member.ts';

/** The group that a control volume belongs to. */
export interface Placement {
  /** The key of its root. For a group of the coarser level, it is the `mirrorKey` of that. */
  readonly root: number;
  /** The volume's cell, counted from the root's. */
  readonly shift: Vector;
  /** The group's centroid, in cells from the centre of the volume's cell. */
  readonly centroid: Vector;
}

/** That of a regular cell on its own. */
export const wholePlacement = (root: number): Placement => ({ root, shift: ZERO, centroid: ZERO });

/** Turns a key of the coarser level into the negative number that names it on the finer, and back. */
export const mirrorKey = (key: number): number => -1 - key;

export const isCoarser = (root: number): boolean => root < 0;

/** A face of a group, with what lies beyond it. */
export interface Link {
  readonly from: Member;
  /** The key of the volume beyond. */
  readonly to: number;
  readonly beyond: Placement;
  readonly side: number;
  readonly area: number;
  /** The face's centroid, in cells from this group's centroid and from the other's. */
  readonly offset: Vector;
  readonly offsetBeyond: Vector;
}

/** All of one boundary that a group touches. */
export interface Patch {
  /** Boundaries are numbered by the domain's sides first, and then by the wall surfaces. */
  readonly boundary: number;
  readonly area: number;
  readonly areaVector: Vector;
  readonly normalTensor: Tensor;
  readonly centroid: Vector;
}

export interface Bulk {
  /** The sum of the members' volume fractions. */
  readonly fraction: number;
  readonly volume: number;
  readonly centroid: Vector;
}

/**
 * One or more control volumes that share a state. The first, its root, gives it its key, its cell
 * and its site. Centroids are in cells from the centre of that cell. On an axisymmetric grid they are
 * the planar ones, while areas and volumes are those of the full revolution.
 */
export interface Group extends Bulk {
  readonly key: number;
  readonly cell: Vector;
  readonly site: number;
  readonly links: readonly Link[];
  readonly patches: readonly Patch[];
}

export const isWall = ({ boundary }: Patch): boolean => boundary >= SIDE_NAMES.length;

/** `share` is its area over that of a whole planar face. */
export function sidePatch(grid: Grid, side: number, share: number, centroid: Vector): Patch {
  const area = share * faceArea(grid, axisOfSide(side));
  const normalTensor = [0, 0, 0, 0, 0, 0].with(axisOfSide(side), area);
  return { boundary: side, area, areaVector: alongSide(side, area), normalTensor, centroid };
}

/** Adds a patch to a group's, joining it to that of the same boundary. */
export function addPatch(patches: Patch[], patch: Patch): void {
  const row = patches.findIndex(({ boundary }) => boundary === patch.boundary);
  if (row < 0) {
    patches.push(patch);
    return;
  }
  const earlier = patches[row];
  const area = earlier.area + patch.area;
  const share = area > 0 ? patch.area / area : 0;
  patches[row] = {
    boundary: patch.boundary,
    area,
    areaVector: add(earlier.areaVector, patch.areaVector),
    normalTensor: addTensors(earlier.normalTensor, patch.normalTensor),
    centroid: add(scale(earlier.centroid, 1 - share), scale(patch.centroid, share)),
  };
}
