import { dot, length, subtract } from '../../common/vector.ts';
import { forEachEdge } from '../../import/surface/topology.ts';
import {
  nextCorner,
  pointAt,
  type TriangleMesh,
  triangleOf,
} from '../../import/surface/triangle-mesh.ts';

/** Triangles that close one hole, as three vertices each. */
export interface Patch {
  readonly triangles: readonly number[];
  readonly part: number;
}

/** An edge that a patch must supply. */
interface Gap {
  readonly to: number;
  readonly part: number;
}

/** By first vertex, the edges that would balance the mesh. As many reach a vertex as leave it. */
function gapsOf(mesh: TriangleMesh): Map<number, Gap[]> {
  const { triangles, parts } = mesh;
  const gaps = new Map<number, Gap[]>();
  forEachEdge(mesh, (corners, first, end) => {
    const [start, stop] = [triangles[corners[first]], triangles[nextCorner(corners[first])]];
    let excess = 0;
    for (let place = first; place < end; place++)
      excess += triangles[corners[place]] === start ? 1 : -1;
    for (let count = Math.abs(excess); count > 0; count--) {
      const [from, to] = excess > 0 ? [stop, start] : [start, stop];
      gaps.set(from, [...(gaps.get(from) ?? []), { to, part: parts[triangleOf(corners[first])] }]);
    }
  });
  return gaps;
}

/** The cosine of the angle at the middle vertex: 1 where the path turns straight back. */
function sharpness({ positions }: TriangleMesh, before: number, at: number, after: number): number {
  const back = subtract(pointAt(positions, before), pointAt(positions, at));
  const on = subtract(pointAt(positions, after), pointAt(positions, at));
  return dot(back, on) / (length(back) * length(on) || 1);
}

function indexOfLargest(values: readonly number[]): number {
  let best = 0;
  for (let index = 1; index < values.length; index++)
    if (values[index] > values[best]) best = index;
  return best;
}

/** Cuts off the sharpest corner again and again, which also zips up a crack from its ends. */
function fill(mesh: TriangleMesh, loop: number[]): number[] {
  const corner = (place: number): [number, number, number] => [
    loop[(place + loop.length - 1) % loop.length],
    loop[place],
    loop[(place + 1) % loop.length],
  ];
  const sharpnesses = loop.map((_, place) => sharpness(mesh, ...corner(place)));
  const triangles: number[] = [];
  while (loop.length >= 3) {
    const place = indexOfLargest(sharpnesses);
    triangles.push(...corner(place));
    loop.splice(place, 1);
    sharpnesses.splice(place, 1);
    for (const beside of [(place + loop.length - 1) % loop.length, place % loop.length]) {
      sharpnesses[beside] = sharpness(mesh, ...corner(beside));
    }
  }
  return triangles;
}

/**
 * Patches that close a mesh whatever its edges are like, those that three triangles share
 * included. Where rims meet, the path takes the sharpest turn, and so keeps to one crack.
 */
export function patchHoles(mesh: TriangleMesh): Patch[] {
  const gaps = gapsOf(mesh);
  const patches: Patch[] = [];
  for (const start of gaps.keys()) {
    const path = [start];
    const places = new Map([[start, 0]]);
    for (let at = start, exits = gaps.get(at); exits?.length; exits = gaps.get(at)) {
      const before = path.at(-2) ?? at;
      const turns = exits.map(({ to }) => sharpness(mesh, before, at, to));
      const [{ to, part }] = exits.splice(indexOfLargest(turns), 1);
      const place = places.get(to);
      if (place !== undefined) {
        const loop = path.splice(place);
        for (const vertex of loop) places.delete(vertex);
        patches.push({ triangles: fill(mesh, loop), part });
      }
      places.set(to, path.push(to) - 1);
      at = to;
    }
  }
  return patches;
}
