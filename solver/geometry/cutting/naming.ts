import { add, dot, scale, subtract, type Vector, vectorOf } from '../../common/vector.ts';
import {
  isPrimitive,
  type MeshRegion,
  narrow,
  type Primitive,
  primitivesOf,
  type Region,
} from '../shapes/region.ts';
import { trianglesIn } from './facets.ts';
import type { Cube } from './octree.ts';
import type { Wall } from './part.ts';
import { clipPolygon, edgePlanes, measure, type Polygon, sidesOf } from './polygon.ts';
import { cornerOf, gradientIn, tetrahedronAt } from './tetrahedra.ts';

/** For a point in the coordinates of the cube's cell. */
export function isInMesh({ mesh, isOutside }: MeshRegion, cube: Cube, point: Vector): boolean {
  const { cell, tree } = cube;
  const { spacing } = tree.grid;
  const place = vectorOf((axis) => (cell[axis] + 0.5 + point[axis]) * spacing[axis]);
  return (mesh.tree.windingNumber(place) !== 0) !== isOutside;
}

function holds(region: Region, cube: Cube, point: Vector): boolean {
  const { extent, apex } = cube;
  const answer = narrow(region, (primitive) => {
    if (primitive.kind === 'mesh') return isInMesh(primitive, cube, point);
    const values = cube.cornerValues(primitive.field);
    const gradient = gradientIn(tetrahedronAt(extent, apex, point), values);
    const value = values[apex] + dot(gradient, subtract(point, cornerOf(extent, apex)));
    return value < 0 !== primitive.isOutside;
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
export function primitiveAt(cube: Cube, polygon: Polygon, normal: Vector): Primitive | undefined {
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

/** Gives the walls of an undivided cube their surfaces. A normal points out of the fluid. */
export function nameWall(cube: Cube, fallback = 0): (polygon: Polygon, normal: Vector) => Wall[] {
  const surfaces = surfacesOf(cube.region);
  return (polygon, normal) => {
    const wall = { polygon, normal, surface: surfaces.at(0) ?? fallback };
    const primitive = surfaces.length > 1 ? primitiveAt(cube, polygon, normal) : undefined;
    if (primitive?.kind === 'mesh') return wallsOfMesh(cube, primitive, wall);
    return [primitive ? { ...wall, surface: primitive.surface } : wall];
  };
}

/** The undivided cube within this one that holds a point, or is nearest to it. */
export function leafAt(cube: Cube, point: Vector): Cube {
  if (!cube.isDivided) return cube;
  const { low, high } = cube.extent;
  let corner = 0;
  for (let axis = 0; axis < cube.tree.grid.dimension; axis++) {
    if (2 * point[axis] > low[axis] + high[axis]) corner |= 1 << axis;
  }
  return leafAt(cube.child(corner), point);
}
