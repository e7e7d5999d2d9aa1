import { add, length, scale, subtract, type Vector, vectorOf } from '../../common/vector.ts';
import type { Hole } from '../inspection.ts';
import { sewJunctions } from './junctions.ts';
import { outlineArea, triangulate } from './polygon.ts';
import type { Rim } from './topology.ts';
import { pointAt, type TriangleMesh } from './triangle-mesh.ts';
import { seamWidthOf } from './weld.ts';

/** A centre this near an axis, as a share of the perimeter, is on it. */
const ROUND_OFF = 1e-8;

const pointsOf = ({ positions }: TriangleMesh, { vertices }: Rim): Vector[] =>
  vertices.map((vertex) => pointAt(positions, vertex));

/** Describes a hole. Its normal points the way that its shell's triangles face. */
export function holeOf(mesh: TriangleMesh, rim: Rim): Hole {
  const points = pointsOf(mesh, rim);
  let perimeter = 0;
  let moment: Vector = [0, 0, 0];
  points.forEach((point, at) => {
    const next = points[(at + 1) % points.length];
    const edge = length(subtract(next, point));
    perimeter += edge;
    moment = add(moment, scale(add(point, next), edge / 2));
  });
  const areaVector = outlineArea(points);
  const area = length(areaVector);
  const normal = scale(areaVector, area > 0 ? 1 / area : 0);
  const center = vectorOf((axis) =>
    Math.abs(moment[axis]) < ROUND_OFF * perimeter ** 2 ? 0 : moment[axis] / perimeter,
  );
  return { center, normal, area, edges: points.length };
}

export interface Cap {
  readonly rim: Rim;
  readonly name: string;
}

/** The mesh with some of its holes closed, each by a part of its own. */
export function withCaps(mesh: TriangleMesh, caps: readonly Cap[]): TriangleMesh {
  if (caps.length === 0) return mesh;
  const patches = caps.map(({ rim }) =>
    triangulate(pointsOf(mesh, rim)).map((at) => rim.vertices[at]),
  );
  const patchParts = patches.flatMap((patch, cap) =>
    Array.from({ length: patch.length / 3 }, () => mesh.partNames.length + cap),
  );
  const extended = (old: Int32Array, more: number[]): Int32Array => {
    const all = new Int32Array(old.length + more.length);
    all.set(old);
    all.set(more, old.length);
    return all;
  };
  const capped = {
    positions: mesh.positions,
    triangles: extended(mesh.triangles, patches.flat()),
    parts: extended(mesh.parts, patchParts),
    partNames: [...mesh.partNames, ...caps.map(({ name }) => name)],
  };
  // A patch leaves out the points that lie along a straight run of its rim.
  return sewJunctions(capped, seamWidthOf(mesh));
}
