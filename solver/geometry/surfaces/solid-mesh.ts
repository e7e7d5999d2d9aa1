import type { Domain } from '../../case/schema/domain.ts';
import { add, formatPoint, subtract, type Vector } from '../../common/vector.ts';
import { boundsOf } from '../../import/bounds.ts';
import {
  cornerPoint,
  mapPoints,
  nextCorner,
  pointAt,
  triangleCount,
  type TriangleMesh,
} from '../../import/surface/triangle-mesh.ts';
import { determinant, type Frame, invert, multiply } from '../shapes/frame.ts';
import { orientBodies } from './bodies.ts';
import { closedMesh, type Report, turnOver } from './repair.ts';
import { TriangleTree } from './triangle-tree.ts';

/**
 * A closed mesh, measured from the domain's low corner. Its inside is where the winding number is
 * not zero, so that overlapping bodies give their union.
 */
export interface SolidMesh {
  readonly tree: TriangleTree;
  /** The wall surface of each of the mesh's parts. */
  readonly surfaces: readonly number[];
}

export interface MeshSite {
  readonly frame: Frame;
  readonly domain: Domain;
  readonly surfaces: readonly number[];
  readonly warn: (text: string) => void;
}

/** The round-off of a number that a file holds in single precision, or prints with seven digits. */
const FILE_ROUND_OFF = 5e-7;

/** The furthest that a triangle is moved for it, in cells. */
const LARGEST_SNAP = 5e-5;

/** Puts the triangles that miss a side of the domain only by their file's round-off on that side. */
function snapToSides(mesh: TriangleMesh, domain: Domain, roundOff: number): void {
  const { positions, triangles } = mesh;
  for (let axis = 0; axis < domain.dimension; axis++) {
    const size = domain.max[axis] - domain.min[axis];
    const reach = Math.min(roundOff, (LARGEST_SNAP * size) / domain.cells[axis]);
    for (const side of [0, size]) {
      const isNear = (corner: number): boolean =>
        Math.abs(positions[3 * triangles[corner] + axis] - side) <= reach;
      for (let first = 0; first < triangles.length; first += 3) {
        if (!isNear(first) || !isNear(first + 1) || !isNear(first + 2)) continue;
        for (const vertex of triangles.subarray(first, first + 3))
          positions[3 * vertex + axis] = side;
      }
    }
  }
}

function placedMesh(mesh: TriangleMesh, { frame, domain }: MeshSite): TriangleMesh {
  const inverse = invert(frame.rows);
  const moved = mapPoints(mesh, (point) => multiply(inverse, subtract(point, frame.offset)));
  const placed = { ...moved, triangles: mesh.triangles.slice() };
  if (determinant(inverse) < 0) mesh.parts.forEach((_, triangle) => turnOver(placed, triangle));
  const extremes = boundsOf(mesh.positions).flatMap((corner) => multiply(inverse, corner));
  snapToSides(placed, domain, FILE_ROUND_OFF * Math.max(...extremes.map(Math.abs)));
  return placed;
}

/** The section at z = 0, drawn out along z through the slab of a 2D grid. */
function sectionWalls(mesh: TriangleMesh): TriangleMesh {
  // A face in the plane itself counts as lying just beside it, on the side away from the body.
  const up = boundsOf(mesh.positions)[1][2] > 0 ? 1 : -1;
  const isAbove = (corner: number): boolean => up * cornerPoint(mesh, corner)[2] > 0;
  const [positions, triangles, parts]: number[][] = [[], [], []];
  const addCrossing = (from: number, to: number): void => {
    const [a, b] = [cornerPoint(mesh, from), cornerPoint(mesh, to)];
    const [x, y] = [0, 1].map((axis) => a[axis] + (a[2] / (a[2] - b[2])) * (b[axis] - a[axis]));
    positions.push(x, y, -1, x, y, 2);
  };
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const corners = [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
    const rising = corners.find((corner) => !isAbove(corner) && isAbove(nextCorner(corner)));
    const falling = corners.find((corner) => isAbove(corner) && !isAbove(nextCorner(corner)));
    if (rising === undefined || falling === undefined) continue;
    const first = positions.length / 3;
    addCrossing(nextCorner(falling), falling);
    addCrossing(rising, nextCorner(rising));
    triangles.push(first, first + 2, first + 3, first, first + 3, first + 1);
    parts.push(mesh.parts[triangle], mesh.parts[triangle]);
  }
  return {
    positions: new Float64Array(positions),
    triangles: new Int32Array(triangles),
    parts: new Int32Array(parts),
    partNames: mesh.partNames,
  };
}

/** The solid that a file's triangles are meant to enclose, with a warning for each repair. */
export function solidMesh(imported: TriangleMesh, site: MeshSite): SolidMesh {
  const { domain, surfaces, warn } = site;
  const placed = placedMesh(imported, site);
  const report: Report = (fault, vertex, remedy) => {
    const point: Vector = add(domain.min, pointAt(placed.positions, vertex));
    warn(`${fault} (near ${formatPoint(point, domain.dimension)}). ${remedy}`);
  };
  const tree = new TriangleTree(closedMesh(placed, report));
  orientBodies(tree, report);
  if (domain.dimension === 3) return { tree, surfaces };
  const walls = sectionWalls(tree.mesh);
  if (triangleCount(walls) === 0) warn('the plane of the section misses the surface.');
  return { tree: new TriangleTree(walls), surfaces };
}
