import { add, scale, subtract, type Vector, vectorOf } from '../../common/vector.ts';
import {
  isCurved,
  isPrimitive,
  type MeshRegion,
  narrow,
  type Primitive,
  primitivesOf,
  type Region,
} from '../shapes/region.ts';
import type { Field } from '../shapes/field.ts';
import type { SolidMesh } from '../surfaces/solid-mesh.ts';
import { trianglesIn } from './cube/facets.ts';
import type { Cube } from './octree/octree.ts';
import type { Wall } from './part.ts';
import {
  ACROSS,
  IN_FRONT,
  clipPolygon,
  edgePlanes,
  heightAt,
  measure,
  type Plane,
  planeThrough,
  type Polygon,
  sidesOf,
  splitPolygon,
  touches,
} from './polygon.ts';
import { diagonalPlanes, tetrahedronAt, zeroPlane } from './cube/tetrahedra.ts';

/** For a point in the coordinates of the cube's cell. */
export function windingNumberAt(mesh: SolidMesh, cube: Cube, point: Vector): number {
  const { cell, tree } = cube;
  const { spacing } = tree.grid;
  return mesh.tree.windingNumber(
    vectorOf((axis) => (cell[axis] + 0.5 + point[axis]) * spacing[axis]),
  );
}

export const isInMesh = ({ mesh, isOutside }: MeshRegion, cube: Cube, point: Vector): boolean =>
  (windingNumberAt(mesh, cube, point) !== 0) !== isOutside;

const zeroPlaneAt = (cube: Cube, field: Field, point: Vector): Plane | boolean =>
  zeroPlane(tetrahedronAt(cube.extent, cube.apex, point), cube.cornerValues(field));

function holds(region: Region, cube: Cube, point: Vector): boolean {
  const answer = narrow(region, (primitive) => {
    if (primitive.kind === 'mesh') return isInMesh(primitive, cube, point);
    const plane = zeroPlaneAt(cube, primitive.field, point);
    return (
      (typeof plane === 'boolean' ? plane : heightAt(plane, point, 0) < 0) !== primitive.isOutside
    );
  });
  return answer === true;
}

/** The primitive that ends the fluid between a point in it and a point beyond it. */
function culprit(region: Region, cube: Cube, wet: Vector, dry: Vector): Primitive | undefined {
  if (typeof region === 'boolean') return undefined;
  const ends = (member: Region): boolean => holds(member, cube, wet) && !holds(member, cube, dry);
  if (isPrimitive(region)) return ends(region) ? region : undefined;
  return culprit(region.of.find(ends) ?? false, cube, wet, dry);
}

/** The primitive whose surface a wall lies in, if any of the cube's does. */
function primitiveAt(cube: Cube, polygon: Polygon, normal: Vector): Primitive | undefined {
  const { centroid } = measure(polygon, normal);
  const step = scale(normal, 1000 * cube.tree.setting.tolerance);
  return culprit(cube.region, cube, subtract(centroid, step), add(centroid, step));
}

export function surfacesOf(region: Region): number[] {
  const surfaces = new Set<number>();
  for (const primitive of primitivesOf(region)) {
    if (primitive.kind === 'field') surfaces.add(primitive.surface);
    else {
      const { mesh, triangles = [] } = primitive;
      for (const triangle of triangles) surfaces.add(mesh.surfaces[mesh.tree.mesh.parts[triangle]]);
    }
  }
  return [...surfaces];
}

/** A wall shared out among the triangles that it lies in, which may belong to different parts. */
function wallsOfMesh(cube: Cube, mesh: MeshRegion, { polygon, normal }: Wall): Wall[] {
  const { tolerance } = cube.tree.setting;
  const walls: Wall[] = [];
  let rest = [polygon];
  for (const facet of trianglesIn(cube, mesh)) {
    if (sidesOf(polygon, facet.plane, 100 * tolerance) !== 0) continue;
    const edges = edgePlanes(facet.polygon, facet.plane.normal, tolerance);
    const outside: Polygon[] = [];
    for (const remnant of rest) {
      const inside = clipPolygon(remnant, edges, tolerance, outside);
      if (inside) walls.push({ polygon: inside, normal, surface: facet.surface });
    }
    rest = outside;
  }
  const surface = walls.at(0)?.surface ?? surfacesOf(mesh)[0];
  return [...walls, ...rest.map((remnant) => ({ polygon: remnant, normal, surface }))];
}

/** A wall cut wherever another surface meets it, since shapes that abut may share its plane. */
function fragmentsOf(cube: Cube, polygon: Polygon, normal: Vector): Polygon[] {
  const { tolerance } = cube.tree.setting;
  const primitives = primitivesOf(cube.region);
  let fragments = [polygon];
  if (primitives.length === 1) return fragments;
  const cutBy = (planeFor: (fragment: Polygon) => Plane | boolean): void => {
    fragments = fragments.flatMap((fragment) => {
      const plane = planeFor(fragment);
      const isAcross = typeof plane !== 'boolean' && sidesOf(fragment, plane, tolerance) === ACROSS;
      return isAcross ? splitPolygon(fragment, plane, tolerance) : [fragment];
    });
  };
  if (isCurved(cube.region))
    for (const plane of diagonalPlanes(cube.extent, cube.apex)) cutBy(() => plane);
  for (const primitive of primitives) {
    if (primitive.kind === 'mesh') continue;
    cutBy((fragment) => zeroPlaneAt(cube, primitive.field, measure(fragment, normal).centroid));
  }
  const own = planeThrough([polygon[0], polygon[1], polygon[2]], normal);
  for (const facet of trianglesIn(cube, cube.region)) {
    if (!touches(facet.polygon, own, tolerance)) continue;
    const edges = edgePlanes(facet.polygon, facet.plane.normal, tolerance);
    const reaches = (fragment: Polygon): boolean =>
      edges.every((edge) => sidesOf(fragment, edge, tolerance) !== IN_FRONT);
    cutBy((fragment) => reaches(fragment) && facet.plane);
  }
  return fragments;
}

/** Gives the walls of an undivided cube their surfaces. A normal points out of the fluid. */
export function nameWall(cube: Cube): (polygon: Polygon, normal: Vector) => Wall[] {
  const [surface = 0, ...others] = surfacesOf(cube.region);
  if (others.length === 0) return (polygon, normal) => [{ polygon, normal, surface }];
  return (whole, normal) =>
    fragmentsOf(cube, whole, normal).flatMap((polygon) => {
      const primitive = primitiveAt(cube, polygon, normal);
      if (primitive?.kind === 'mesh')
        return wallsOfMesh(cube, primitive, { polygon, normal, surface });
      return [{ polygon, normal, surface: primitive?.surface ?? surface }];
    });
}

/** A cube beyond a side, and how far its cell's centre lies from that of the cube in hand. */
export interface Beyond {
  readonly cube: Cube;
  readonly shift: Vector;
}

const moved = (polygon: Polygon, by: Vector, sign: number): Polygon =>
  polygon.map((entry, at) => entry + sign * by[at % 3]);

/** Whether a shape of a cube has a wall in a polygon on the cube's side. */
export const hasWallAt = ({ cube, shift }: Beyond, polygon: Polygon, normal: Vector): boolean => {
  const own = moved(polygon, shift, -1);
  return primitiveAt(leafAt(cube, measure(own, normal).centroid), own, normal) !== undefined;
};

/** The walls in a polygon on a cube's side. Across a periodic seam, only one cube knows them. */
export function sideWalls(cube: Cube, beyond: Beyond, polygon: Polygon, normal: Vector): Wall[] {
  const here: Beyond = { cube, shift: [0, 0, 0] };
  const [surface = 0, ...others] = new Set([
    ...surfacesOf(cube.region),
    ...surfacesOf(beyond.cube.region),
  ]);
  if (others.length === 0) return [{ polygon, normal, surface }];
  const owner = [here, beyond].find((side) => hasWallAt(side, polygon, normal));
  if (!owner) return [{ polygon, normal, surface }];
  const own = moved(polygon, owner.shift, -1);
  const walls = nameWall(leafAt(owner.cube, measure(own, normal).centroid))(own, normal);
  return walls.map((wall) => ({ ...wall, polygon: moved(wall.polygon, owner.shift, 1) }));
}

/** The undivided cube within this one that holds a point, or is nearest to it. */
function leafAt(cube: Cube, point: Vector): Cube {
  if (!cube.isDivided) return cube;
  const { low, high } = cube.extent;
  let corner = 0;
  for (let axis = 0; axis < cube.tree.grid.dimension; axis++) {
    if (2 * point[axis] > low[axis] + high[axis]) corner |= 1 << axis;
  }
  return leafAt(cube.child(corner), point);
}
