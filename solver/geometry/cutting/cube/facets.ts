import { cross, dot, scale, subtract, type Vector, vectorOf } from '../../../common/vector.ts';
import { primitivesOf, type Region } from '../../shapes/region.ts';
import type { SolidMesh } from '../../surfaces/solid-mesh.ts';
import { SIDE_NORMALS } from '../block.ts';
import type { Cube } from '../octree/octree.ts';
import {
  ACROSS,
  areParallel,
  touches,
  BEHIND,
  clipPolygon,
  IN_FRONT,
  type Plane,
  planeThrough,
  type Polygon,
  sidesOf,
  splitPolygon,
} from '../polygon.ts';

/** A triangle of a mesh, or what a piece holds of one. */
export interface Facet {
  readonly polygon: Polygon;
  readonly plane: Plane;
  readonly mesh: SolidMesh;
  readonly surface: number;
}

/** A piece with more facets than this is halved first, since each split passes over all of them. */
const MOST_FACETS = 60;

/** The normal of a triangle, square to its longest edge to round-off even if it is a needle. */
function normalOf(a: Vector, b: Vector, c: Vector): Vector {
  const first = subtract(b, a);
  const second = subtract(c, a);
  const longest = dot(first, first) > dot(second, second) ? first : second;
  const normal = cross(first, second);
  return subtract(normal, scale(longest, dot(normal, longest) / dot(longest, longest)));
}

/** The whole triangles that touch a cube, in its cell's coordinates. */
export function trianglesIn(cube: Cube, region: Region): Facet[] {
  const { spacing } = cube.tree.grid;
  const { cell } = cube;
  const facets: Facet[] = [];
  for (const primitive of primitivesOf(region)) {
    if (primitive.kind !== 'mesh') continue;
    const { mesh } = primitive;
    const { positions, triangles, parts } = mesh.tree.mesh;
    const pointOf = (corner: number): Vector => {
      const at = 3 * triangles[corner];
      return [
        positions[at] / spacing[0] - cell[0] - 0.5,
        positions[at + 1] / spacing[1] - cell[1] - 0.5,
        positions[at + 2] / spacing[2] - cell[2] - 0.5,
      ];
    };
    for (const triangle of primitive.triangles ?? []) {
      const a = pointOf(3 * triangle);
      const b = pointOf(3 * triangle + 1);
      const c = pointOf(3 * triangle + 2);
      const plane = planeThrough(a, normalOf(a, b, c));
      if (Number.isNaN(plane.offset)) continue;
      const polygon = [a[0], a[1], a[2], b[0], b[1], b[2], c[0], c[1], c[2]];
      facets.push({ polygon, plane, mesh, surface: mesh.surfaces[parts[triangle]] });
    }
  }
  return facets;
}

export const withPolygon = ({ plane, mesh, surface }: Facet, polygon: Polygon): Facet => ({
  polygon,
  plane,
  mesh,
  surface,
});

/** What lies within the cube of each triangle. One on a side of the cube is left to that side. */
export function facetsIn(cube: Cube, region: Region): Facet[] {
  const triangles = trianglesIn(cube, region);
  if (triangles.length === 0) return triangles;
  const { low, high } = cube.extent;
  const sides = SIDE_NORMALS.map((normal, side) => planeThrough(side & 1 ? high : low, normal));
  const facets: Facet[] = [];
  for (const facet of triangles) {
    const polygon = clipPolygon(facet.polygon, sides, cube.tree.setting.tolerance);
    if (polygon) facets.push(withPolygon(facet, polygon));
  }
  return facets;
}

/**
 * The facets behind and in front of a plane. Those that lie in it have served their purpose.
 * If the plane cuts a wedge that thins to nothing, a facet that only touches the plane may still
 * cross that wedge, and so goes to both sides.
 */
export function splitFacets(
  facets: readonly Facet[],
  plane: Plane,
  tolerance: number,
  cutsWedge: boolean,
): Facet[][] {
  const behind: Facet[] = [];
  const inFront: Facet[] = [];
  for (const facet of facets) {
    if (facet.plane === plane) continue;
    const sides = sidesOf(facet.polygon, plane, tolerance);
    if (sides === ACROSS) {
      const halves = splitPolygon(facet.polygon, plane, tolerance);
      behind.push(withPolygon(facet, halves[0]));
      inFront.push(withPolygon(facet, halves[1]));
      continue;
    }
    const isShared =
      cutsWedge &&
      touches(facet.polygon, plane, tolerance) &&
      !(sides === 0 && areParallel(facet.plane.normal, plane.normal));
    if (isShared || sides === BEHIND) behind.push(facet);
    if (isShared || sides === IN_FRONT) inFront.push(facet);
  }
  return [behind, inFront];
}

/** A plane square to an axis that leaves far fewer facets on each side, if there is one. */
function halvingPlane(facets: readonly Facet[], tolerance: number): Plane | undefined {
  const [sums, squares] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  let count = 0;
  for (const { polygon } of facets) {
    count += polygon.length / 3;
    for (let at = 0; at < polygon.length; at++) {
      sums[at % 3] += polygon[at];
      squares[at % 3] += polygon[at] * polygon[at];
    }
  }
  const mean = vectorOf((axis) => sums[axis] / count);
  const spread = (axis: number): number => squares[axis] / count - mean[axis] ** 2;
  for (const axis of [0, 1, 2].sort((a, b) => spread(b) - spread(a))) {
    const plane = planeThrough(mean, SIDE_NORMALS[2 * axis + 1]);
    let [behind, inFront] = [0, 0];
    for (const { polygon } of facets) {
      const sides = sidesOf(polygon, plane, tolerance);
      if (sides & BEHIND) behind++;
      if (sides & IN_FRONT) inFront++;
    }
    if (Math.max(behind, inFront) < 0.85 * facets.length) return plane;
  }
  return undefined;
}

export function nextPlane(facets: readonly Facet[], tolerance: number): Plane {
  const halving = facets.length > MOST_FACETS ? halvingPlane(facets, tolerance) : undefined;
  return halving ?? facets[facets.length >> 1].plane;
}
