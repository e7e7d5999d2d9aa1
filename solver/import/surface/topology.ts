import { nextCorner, triangleCount, type TriangleMesh, triangleOf } from './triangle-mesh.ts';

/** In place of a twin, for an edge that only one triangle has. */
export const OPEN = -1;
/** In place of a twin, for an edge that three or more triangles share. */
export const BRANCHING = -2;

/** How the triangles of a welded mesh join. A shell is a set that is joined through twins. */
export interface Topology {
  /** For each corner's edge, the corner of the other triangle on that edge, or one of the above. */
  readonly twins: Int32Array;
  readonly shellCount: number;
  /** The shell of each triangle. */
  readonly shells: Int32Array;
  /** 1 for a triangle that is wound against most of its shell. */
  readonly flipped: Uint8Array;
}

/** Each corner, in order of the lower and then the higher vertex of its edge. */
function cornersByEdge({ positions, triangles }: TriangleMesh): Int32Array {
  const sortBy = (corners: Int32Array, pick: (a: number, b: number) => number): Int32Array => {
    const vertices = corners.map((corner) =>
      pick(triangles[corner], triangles[nextCorner(corner)]),
    );
    const starts = new Int32Array(positions.length / 3 + 1);
    for (const vertex of vertices) starts[vertex + 1]++;
    for (let vertex = 1; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
    const sorted = new Int32Array(corners.length);
    corners.forEach((corner, index) => (sorted[starts[vertices[index]]++] = corner));
    return sorted;
  };
  const corners = triangles.map((_, corner) => corner);
  return sortBy(sortBy(corners, Math.max), Math.min);
}

/** Visits each edge with the corners that have it: `corners[from]` up to `corners[to]`. */
export function forEachEdge(
  mesh: TriangleMesh,
  visit: (corners: Int32Array, from: number, to: number) => void,
): void {
  const { triangles } = mesh;
  const corners = cornersByEdge(mesh);
  const isSameEdge = (a: number, b: number): boolean =>
    (triangles[a] === triangles[b] && triangles[nextCorner(a)] === triangles[nextCorner(b)]) ||
    (triangles[a] === triangles[nextCorner(b)] && triangles[nextCorner(a)] === triangles[b]);
  for (let from = 0, to = 0; from < corners.length; from = to) {
    while (to < corners.length && isSameEdge(corners[from], corners[to])) to++;
    visit(corners, from, to);
  }
}

export function findTwins(mesh: TriangleMesh): Int32Array {
  const twins = new Int32Array(mesh.triangles.length).fill(BRANCHING);
  forEachEdge(mesh, (corners, from, to) => {
    if (to - from === 1) twins[corners[from]] = OPEN;
    if (to - from !== 2) return;
    twins[corners[from]] = corners[from + 1];
    twins[corners[from + 1]] = corners[from];
  });
  return twins;
}

export function topologyOf(mesh: TriangleMesh): Topology {
  const twins = findTwins(mesh);
  const shells = new Int32Array(triangleCount(mesh)).fill(-1);
  const flipped = new Uint8Array(shells.length);
  const queue = new Int32Array(shells.length);

  /** Spreads from one triangle over its shell, and returns the shell's triangles. */
  const flood = (seed: number, shell: number): Int32Array => {
    let count = 0;
    queue[count++] = seed;
    shells[seed] = shell;
    for (let head = 0; head < count; head++) {
      for (let corner = 3 * queue[head]; corner < 3 * queue[head] + 3; corner++) {
        const neighbour = triangleOf(twins[corner]);
        if (twins[corner] < 0 || shells[neighbour] >= 0) continue;
        // Neighbours that are wound alike run along their edge in opposite directions.
        const disagrees = mesh.triangles[corner] === mesh.triangles[twins[corner]];
        flipped[neighbour] = flipped[queue[head]] ^ Number(disagrees);
        shells[neighbour] = shell;
        queue[count++] = neighbour;
      }
    }
    return queue.subarray(0, count);
  };

  let shellCount = 0;
  for (let seed = 0; seed < shells.length; seed++) {
    if (shells[seed] >= 0) continue;
    const members = flood(seed, shellCount++);
    const against = members.reduce((sum, triangle) => sum + flipped[triangle], 0);
    if (2 * against > members.length) for (const triangle of members) flipped[triangle] ^= 1;
  }
  return { twins, shellCount, shells, flipped };
}

/** The rim of a hole. A patch whose triangles follow `vertices` is wound like the shell. */
export interface Rim {
  readonly vertices: readonly number[];
  /** A triangle beside the hole. */
  readonly triangle: number;
}

/** The closed loops of open edges. Holes that touch at a vertex are kept apart. */
export function findRims({ triangles }: TriangleMesh, { twins, flipped }: Topology): Rim[] {
  const leaving = new Map<number, { to: number; triangle: number }[]>();
  twins.forEach((twin, corner) => {
    if (twin !== OPEN) return;
    const triangle = triangleOf(corner);
    const ends = [triangles[corner], triangles[nextCorner(corner)]];
    const [from, to] = flipped[triangle] ? ends : ends.reverse();
    const edges = leaving.get(from) ?? [];
    edges.push({ to, triangle });
    leaving.set(from, edges);
  });
  const rims: Rim[] = [];
  for (const [start, edges] of leaving) {
    while (edges.length > 0) {
      const path = [start];
      const placeInPath = new Map([[start, 0]]);
      for (let edge = edges.pop(); edge; edge = leaving.get(edge.to)?.pop()) {
        const place = placeInPath.get(edge.to);
        if (place !== undefined) {
          const vertices = path.splice(place);
          for (const vertex of vertices) placeInPath.delete(vertex);
          rims.push({ vertices, triangle: edge.triangle });
        }
        placeInPath.set(edge.to, path.push(edge.to) - 1);
      }
    }
  }
  return rims;
}
