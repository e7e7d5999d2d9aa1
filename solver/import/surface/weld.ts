import { length, subtract, type Vector, vectorOf } from '../../common/vector.ts';
import { boundsOf, diagonalOf } from '../bounds.ts';
import { findTwins, OPEN } from './topology.ts';
import { nextCorner, pointAt, type TriangleMesh, triangleOf } from './triangle-mesh.ts';

/** Open edges closer than this share of the mesh's diagonal differ only by round-off. */
const SEAM_WIDTH = 1e-6;
/** 2³² over the golden ratio, which spreads keys evenly. */
const GOLDEN_HASH = 0x9e3779b1;

export const seamWidthOf = ({ positions }: TriangleMesh): number =>
  SEAM_WIDTH * diagonalOf(boundsOf(positions));

/** The mesh with other corners, less the triangles that collapse and the vertices left unused. */
export function withCorners(mesh: TriangleMesh, corners: Int32Array): TriangleMesh {
  const isWhole = (triangle: number): boolean =>
    corners[3 * triangle] !== corners[3 * triangle + 1] &&
    corners[3 * triangle + 1] !== corners[3 * triangle + 2] &&
    corners[3 * triangle + 2] !== corners[3 * triangle];
  const renumbered = new Int32Array(mesh.positions.length / 3).fill(-1);
  const triangles = new Int32Array(corners.length);
  const parts = new Int32Array(mesh.parts.length);
  let vertexCount = 0;
  let cornerCount = 0;
  corners.forEach((vertex, corner) => {
    if (!isWhole(triangleOf(corner))) return;
    if (renumbered[vertex] < 0) renumbered[vertex] = vertexCount++;
    parts[triangleOf(cornerCount)] = mesh.parts[triangleOf(corner)];
    triangles[cornerCount++] = renumbered[vertex];
  });
  const positions = new Float64Array(3 * vertexCount);
  renumbered.forEach((place, vertex) => {
    if (place >= 0) positions.set(pointAt(mesh.positions, vertex), 3 * place);
  });
  return {
    positions,
    triangles: triangles.slice(0, cornerCount),
    parts: parts.slice(0, cornerCount / 3),
    partNames: mesh.partNames,
  };
}

const point = new Float64Array(3);
const pointBits = new Int32Array(point.buffer);

function hashOf(positions: Float64Array, vertex: number, part: number): number {
  // Adding zero turns -0 into 0.
  for (let axis = 0; axis < 3; axis++) point[axis] = positions[3 * vertex + axis] + 0;
  let hash = part;
  for (let word = 0; word < pointBits.length; word++) {
    hash = Math.imul(hash ^ pointBits[word], GOLDEN_HASH);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** Joins equal points within each part, so that solids which touch stay separate shells. */
function joinEqualPoints(mesh: TriangleMesh): TriangleMesh {
  const { positions, triangles, parts } = mesh;
  const owners = new Int32Array(triangles.length).fill(-1);
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * triangles.length + 1))).fill(-1);
  const mask = slots.length - 1;
  const isSame = (a: number, b: number): boolean =>
    positions[3 * triangles[a]] === positions[3 * triangles[b]] &&
    positions[3 * triangles[a] + 1] === positions[3 * triangles[b] + 1] &&
    positions[3 * triangles[a] + 2] === positions[3 * triangles[b] + 2] &&
    parts[triangleOf(a)] === parts[triangleOf(b)];
  let vertexCount = 0;
  const joined = new Float64Array(3 * triangles.length);
  triangles.forEach((vertex, corner) => {
    let slot = hashOf(positions, vertex, parts[triangleOf(corner)]) & mask;
    while (slots[slot] >= 0 && !isSame(slots[slot], corner)) slot = (slot + 1) & mask;
    if (slots[slot] < 0) {
      slots[slot] = corner;
      joined.set(pointAt(positions, vertex), 3 * vertexCount);
      owners[corner] = vertexCount++;
    }
    owners[corner] = owners[slots[slot]];
  });
  return withCorners({ ...mesh, positions: joined.subarray(0, 3 * vertexCount) }, owners);
}

/** Finds, for each point that it is given, the first one given that lies within `reach`. */
function pointMerger(positions: Float64Array, reach: number): (vertex: number) => number {
  const width = 16 * reach;
  const buckets = new Map<number, number[]>();
  const keyOf = (at: Vector): number =>
    at.reduce((key, entry) => Math.imul(key + Math.floor(entry / width), GOLDEN_HASH) >> 2, 0);
  return (vertex) => {
    const at = pointAt(positions, vertex);
    const isNear = (other: number): boolean =>
      length(subtract(pointAt(positions, other), at)) <= reach;
    // A bucket is wider than the reach, so the corners of a box round the point find all that matter.
    for (let corner = 0; corner < 8; corner++) {
      const probe = vectorOf((axis) => at[axis] + ((corner >> axis) & 1 ? reach : -reach));
      const match = buckets.get(keyOf(probe))?.find(isNear);
      if (match !== undefined) return match;
    }
    buckets.set(keyOf(at), [...(buckets.get(keyOf(at)) ?? []), vertex]);
    return vertex;
  };
}

/** Joins nearby points of open edges. Closed surfaces are left alone, however thin they are. */
export function joinSeams(mesh: TriangleMesh, reach: number): TriangleMesh {
  const { positions, triangles } = mesh;
  const isOnSeam = new Uint8Array(positions.length / 3);
  findTwins(mesh).forEach((twin, corner) => {
    if (twin === OPEN) isOnSeam[triangles[corner]] = isOnSeam[triangles[nextCorner(corner)]] = 1;
  });
  if (!isOnSeam.includes(1)) return mesh;
  const merge = pointMerger(positions, reach);
  const targets = Int32Array.from(isOnSeam, (isOn, vertex) => (isOn ? merge(vertex) : vertex));
  const corners = triangles.map((vertex) => targets[vertex]);
  return withCorners(mesh, corners);
}

/** Makes triangles that meet share their vertices. */
export function weld(mesh: TriangleMesh): TriangleMesh {
  const joined = joinEqualPoints(mesh);
  return joinSeams(joined, seamWidthOf(joined));
}
