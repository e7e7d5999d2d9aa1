import {
  add,
  alongSide,
  axisOfSide,
  scale,
  SIDE_NAMES,
  type Vector,
  ZERO,
} from '../../common/vector.ts';
import { neighbourCell } from '../../geometry/grid-boxes.ts';
import { cellVolume, faceArea, type Grid } from '../../geometry/grid.ts';
import type { Wall } from '../../geometry/volumes.ts';
import type { VolumeDirectory } from '../volume-directory.ts';
import { addTensors } from '../../common/tensor.ts';

/** Boundaries are numbered by the domain's sides first, and then by the wall surfaces. */
const boundaryOfSurface = (surface: number): number => SIDE_NAMES.length + surface;

export interface Member {
  readonly key: number;
  /** Its cell, counted from the root's. */
  readonly shift: Vector;
}

export interface Face {
  readonly from: Member;
  /** The key of the volume beyond. */
  readonly to: number;
  readonly side: number;
  readonly area: number;
  /** In cells from the centre of the cell of `from`. */
  readonly centroid: Vector;
}

/** All of one boundary that a group touches. */
export interface Patch extends Omit<Wall, 'surface'> {
  readonly boundary: number;
}

/**
 * One or more control volumes that share a state. The first, its root, gives it its key and its
 * cell. Centroids are in cells from the centre of that cell. On an axisymmetric grid they are the
 * planar ones, while areas and volumes are those of the full revolution.
 */
export interface Group {
  readonly key: number;
  readonly cell: Vector;
  readonly members: readonly Member[];
  /** The sum of the members' volume fractions. */
  readonly fraction: number;
  readonly volume: number;
  readonly centroid: Vector;
  readonly faces: readonly Face[];
  readonly patches: readonly Patch[];
}

export const isWall = ({ boundary }: Patch): boolean => boundary >= SIDE_NAMES.length;

export function sidePatch(grid: Grid, side: number, aperture: number, centroid: Vector): Patch {
  const area = aperture * faceArea(grid, axisOfSide(side));
  const normalTensor = [0, 0, 0, 0, 0, 0].with(axisOfSide(side), area);
  return { boundary: side, area, areaVector: alongSide(side, area), normalTensor, centroid };
}

function wallPatch({ surface, area, areaVector, normalTensor, centroid }: Wall): Patch {
  return { boundary: boundaryOfSurface(surface), area, areaVector, normalTensor, centroid };
}

/** One of this rank's control volumes, as a group of its own, with planar measures. */
export function planarGroup(directory: VolumeDirectory, key: number): Group {
  const { grid } = directory.layout;
  const volume = directory.volumeOf(key);
  const cell = directory.cellOf(key);
  const from = { key, shift: ZERO };
  const faces: Face[] = [];
  const patches = volume.walls.map(wallPatch);
  for (const { side, neighbour, aperture, centroid } of volume.faces) {
    const beyond = neighbourCell(grid, cell, side);
    const to = beyond && directory.keyOf(beyond, neighbour);
    const area = aperture * faceArea(grid, axisOfSide(side));
    if (to === undefined) patches.push(sidePatch(grid, side, aperture, centroid));
    else if (to !== key) faces.push({ from, to, side, area, centroid });
  }
  const { fraction, centroid } = volume;
  return {
    key,
    cell,
    members: [from],
    fraction,
    volume: fraction * cellVolume(grid),
    centroid,
    faces,
    patches,
  };
}

function mean(a: Vector, weightOfA: number, b: Vector, weightOfB: number): Vector {
  const total = weightOfA + weightOfB;
  return total > 0 ? add(scale(a, weightOfA / total), scale(b, weightOfB / total)) : a;
}

function joinPatches(a: Patch, b: Patch): Patch {
  return {
    boundary: a.boundary,
    area: a.area + b.area,
    areaVector: add(a.areaVector, b.areaVector),
    normalTensor: addTensors(a.normalTensor, b.normalTensor),
    centroid: mean(a.centroid, a.area, b.centroid, b.area),
  };
}

/** `host` with `guest` taken in. The guest's root lies `shift` cells from the host's. */
export function joinGroups(host: Group, guest: Group, shift: Vector): Group {
  const moved = (member: Member): Member => ({ key: member.key, shift: add(member.shift, shift) });
  const members = [...host.members, ...guest.members.map(moved)];
  const inside = new Set(members.map(({ key }) => key));
  const faces = [
    ...host.faces,
    ...guest.faces.map((face) => ({ ...face, from: moved(face.from) })),
  ];
  const patches = [
    ...host.patches,
    ...guest.patches.map((patch) => ({ ...patch, centroid: add(patch.centroid, shift) })),
  ];
  return {
    key: host.key,
    cell: host.cell,
    members,
    fraction: host.fraction + guest.fraction,
    volume: host.volume + guest.volume,
    centroid: mean(host.centroid, host.fraction, add(guest.centroid, shift), guest.fraction),
    faces: faces.filter(({ to }) => !inside.has(to)),
    patches: Array.from(Map.groupBy(patches, ({ boundary }) => boundary).values(), (alike) =>
      alike.reduce(joinPatches),
    ),
  };
}
