import { axisOfSide, SIDE_NAMES, signOfSide, subtract, type Vector } from '../../common/vector.ts';
import { cellVolume, faceArea, type Grid } from '../../geometry/grid.ts';
import { neighbourCell } from '../../geometry/grid-boxes.ts';
import { revolution } from '../../mesh/measures.ts';
import type { VolumeDirectory } from '../volume-directory.ts';
import {
  addPatch,
  type Bulk,
  type Group,
  type Link,
  type Patch,
  type Placement,
  sidePatch,
} from './group.ts';
import type { Member } from './member.ts';
import { closeRevolvedWalls } from './revolution.ts';

// This runs for every volume near a wall at every regrid, so its vector sums are written out.

/** A centroid in one of a member's tables, in cells from the centre of the root's cell. */
function pointOf({ shift }: Member, centroids: Float64Array, row: number): Vector {
  const at = 3 * row;
  return [centroids[at] + shift[0], centroids[at + 1] + shift[1], centroids[at + 2] + shift[2]];
}

/** By Pappus's theorem, what turns a planar measure with that centroid into its revolution's. */
const circuitOf = (grid: Grid, { cell }: Member, centroids: Float64Array, row: number): number =>
  revolution(grid, cell[1] + 0.5 + centroids[3 * row + 1]);

export function volumeOf(grid: Grid, member: Member): number {
  const { fraction, centroid } = member.cut.volumes;
  return fraction[member.row] * cellVolume(grid) * circuitOf(grid, member, centroid, member.row);
}

export function bulkOf(grid: Grid, members: readonly Member[]): Bulk {
  let [fraction, volume, x, y, z] = [0, 0, 0, 0, 0];
  for (const member of members) {
    const { volumes } = member.cut;
    const point = pointOf(member, volumes.centroid, member.row);
    fraction += volumes.fraction[member.row];
    volume += volumeOf(grid, member);
    const share = volumes.fraction[member.row] / fraction;
    x += share * (point[0] - x);
    y += share * (point[1] - y);
    z += share * (point[2] - z);
  }
  return { fraction, volume, centroid: [x, y, z] };
}

function wallPatch(grid: Grid, member: Member, wall: number): Patch {
  const { surface, area, areaVector, normalTensor, centroid } = member.cut.walls;
  const circuit = circuitOf(grid, member, centroid, wall);
  const vector = (axis: number): number => circuit * areaVector[3 * wall + axis];
  const tensor = (entry: number): number => circuit * normalTensor[6 * wall + entry];
  return {
    boundary: SIDE_NAMES.length + surface[wall],
    area: circuit * area[wall],
    areaVector: [vector(0), vector(1), vector(2)],
    normalTensor: [tensor(0), tensor(1), tensor(2), tensor(3), tensor(4), tensor(5)],
    centroid: pointOf(member, centroid, wall),
  };
}

/** Both neighbours of a face go through the same arithmetic, so that they agree to the last bit. */
function offsetTo(centroids: Float64Array, face: number, from: Vector, side = -1): Vector {
  const axis = axisOfSide(side);
  const step = signOfSide(side);
  return [
    centroids[3 * face] - (axis === 0 ? step : 0) - from[0],
    centroids[3 * face + 1] - (axis === 1 ? step : 0) - from[1],
    centroids[3 * face + 2] - (axis === 2 ? step : 0) - from[2],
  ];
}

/** What a level knows of the volumes round this rank's groups. */
interface Vicinity {
  readonly directory: VolumeDirectory;
  nearbyPlacement(key: number): Placement;
}

/** The face's area over that of a whole planar one. */
function shareOf(grid: Grid, member: Member, face: number): number {
  const { aperture, centroid } = member.cut.faces;
  return aperture[face] * circuitOf(grid, member, centroid, face);
}

/** Nothing lies beyond the domain's side. `own` is the group's centroid, from the member's cell. */
export function readLink(vicinity: Vicinity, from: Member, face: number, own: Vector) {
  const { grid } = vicinity.directory.layout;
  const { faces } = from.cut;
  const side = faces.side[face];
  const next = neighbourCell(grid, from.cell, side);
  if (!next) return undefined;
  const to = vicinity.directory.keyOf(next, faces.neighbour[face]);
  const beyond = vicinity.nearbyPlacement(to);
  const area = shareOf(grid, from, face) * faceArea(grid, axisOfSide(side));
  const offset = offsetTo(faces.centroid, face, own);
  const offsetBeyond = offsetTo(faces.centroid, face, beyond.centroid, side);
  return { from, to, beyond, side, area, offset, offsetBeyond } satisfies Link;
}

/** A group as objects that are meant to be short-lived. */
export function readGroup(vicinity: Vicinity, members: readonly Member[]): Group {
  const { grid } = vicinity.directory.layout;
  const { key, cell, site } = members[0];
  const { fraction, volume, centroid } = bulkOf(grid, members);
  const links: Link[] = [];
  const patches: Patch[] = [];
  for (const from of members) {
    const { cut, row, shift } = from;
    const { volumes, faces } = cut;
    const own = subtract(centroid, shift);
    for (let wall = volumes.firstWall[row]; wall < volumes.firstWall[row + 1]; wall++) {
      addPatch(patches, wallPatch(grid, from, wall));
    }
    for (let face = volumes.firstFace[row]; face < volumes.firstFace[row + 1]; face++) {
      const link = readLink(vicinity, from, face, own);
      if (!link) {
        const middle = pointOf(from, faces.centroid, face);
        addPatch(patches, sidePatch(grid, faces.side[face], shareOf(grid, from, face), middle));
      } else if (link.beyond.root !== key) links.push(link);
    }
  }
  const closed = grid.axisymmetric ? closeRevolvedWalls(grid, fraction, links, patches) : patches;
  return { key, cell, site, fraction, volume, centroid, links, patches: closed };
}
