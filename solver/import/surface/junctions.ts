import { countBelow } from '../../common/sorted.ts';
import { add, dot, length, scale, subtract, type Vector } from '../../common/vector.ts';
import { findTwins, OPEN } from './topology.ts';
import {
  cornerPoint,
  nextCorner,
  pointAt,
  type TriangleMesh,
  triangleOf,
} from './triangle-mesh.ts';

/** With more open edges than this, the mesh is loose triangles and not faces with seams. */
const MOST_OPEN_EDGES = 200_000;
/** A unit vector to sort points along. No face of a drawn part is square to it. */
const SKEW: Vector = [0.36, 0.48, 0.8];

/** A vertex that lies on another triangle's open edge. */
interface Junction {
  readonly vertex: number;
  readonly corner: number;
  /** How far along the corner's edge it lies, from 0 to 1. */
  readonly share: number;
  readonly distance: number;
}

function junctionOf(mesh: TriangleMesh, corner: number, vertex: number): Junction {
  const start = cornerPoint(mesh, corner);
  const edge = subtract(cornerPoint(mesh, nextCorner(corner)), start);
  const offset = subtract(pointAt(mesh.positions, vertex), start);
  const share = dot(offset, edge) / dot(edge, edge);
  return { vertex, corner, share, distance: length(subtract(offset, scale(edge, share))) };
}

/** For each vertex of an open edge, the nearest other open edge that it lies on. */
function findJunctions(mesh: TriangleMesh, open: number[], reach: number): Junction[] {
  const { positions, triangles } = mesh;
  const heightOf = (vertex: number): number => dot(pointAt(positions, vertex), SKEW);
  const endsOf = (corner: number): number[] => [triangles[corner], triangles[nextCorner(corner)]];
  const vertices = [...new Set(open.flatMap(endsOf))].sort((a, b) => heightOf(a) - heightOf(b));
  const heights = vertices.map(heightOf);
  const nearest = new Map<number, Junction>();
  for (const corner of open) {
    const [low, high] = endsOf(corner)
      .map(heightOf)
      .sort((a, b) => a - b);
    const own = triangles.subarray(3 * triangleOf(corner), 3 * triangleOf(corner) + 3);
    for (let at = countBelow(heights, low - reach); heights[at] <= high + reach; at++) {
      if (own.includes(vertices[at])) continue;
      const junction = junctionOf(mesh, corner, vertices[at]);
      const best = nearest.get(junction.vertex)?.distance ?? reach;
      const isWithin = junction.share > 0 && junction.share < 1;
      if (isWithin && junction.distance < best) nearest.set(junction.vertex, junction);
    }
  }
  return [...nearest.values()].sort((a, b) => a.corner - b.corner || a.share - b.share);
}

/** Replaces each triangle that has junctions with a fan from its centroid through them. */
function splitAt(mesh: TriangleMesh, junctions: Junction[]): TriangleMesh {
  const byTriangle = Map.groupBy(junctions, ({ corner }) => triangleOf(corner));
  const positions = Array.from(mesh.positions);
  const triangles: number[] = [];
  const parts: number[] = [];
  mesh.parts.forEach((part, triangle) => {
    const corners = [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
    const outline = corners.flatMap((corner) => {
      const inserted = byTriangle.get(triangle)?.filter((each) => each.corner === corner) ?? [];
      return [mesh.triangles[corner], ...inserted.map(({ vertex }) => vertex)];
    });
    if (outline.length === 3) {
      triangles.push(...outline);
      parts.push(part);
      return;
    }
    const centroid = positions.length / 3;
    positions.push(...scale(corners.map((corner) => cornerPoint(mesh, corner)).reduce(add), 1 / 3));
    outline.forEach((vertex, at) => {
      triangles.push(centroid, vertex, outline[(at + 1) % outline.length]);
      parts.push(part);
    });
  });
  return {
    positions: new Float64Array(positions),
    triangles: new Int32Array(triangles),
    parts: new Int32Array(parts),
    partNames: mesh.partNames,
  };
}

/** Closes the seams between faces that divide their common edge at different points. */
export function sewJunctions(mesh: TriangleMesh, reach: number): TriangleMesh {
  const open: number[] = [];
  findTwins(mesh).forEach((twin, corner) => twin === OPEN && open.push(corner));
  const junctions = open.length > MOST_OPEN_EDGES ? [] : findJunctions(mesh, open, reach);
  return junctions.length > 0 ? splitAt(mesh, junctions) : mesh;
}
