import type { Box } from '../common/box.ts';
import { cross, dot, subtract, type Vector, vectorOf } from '../common/vector.ts';
import { pointAt } from '../import/surface/triangle-mesh.ts';
import type { Cutter } from './cutter.ts';
import type { Polygon } from './cutting/polygon.ts';
import { type Grid, pointInCell } from './grid.ts';
import { unit } from './shapes/frame.ts';

/** A flat, convex piece of a control volume's wall, wound about its normal. In 2D it is a segment. */
export interface WallPolygon {
  readonly cell: Vector;
  readonly piece: number;
  /** x, y and z of each vertex, in metres. In 2D, z is 0. */
  readonly points: number[];
  readonly surface: number;
  /** Of unit length, out of the fluid. */
  readonly normal: Vector;
}

const verticesOf = (polygon: Polygon): Vector[] =>
  Array.from({ length: polygon.length / 3 }, (_, vertex) => pointAt(polygon, vertex));

function inMetres(grid: Grid, cell: Vector, vertices: readonly Vector[]): number[] {
  const points: number[] = [];
  for (const vertex of vertices) {
    const [x, y, z] = pointInCell(grid, cell, vertex);
    points.push(x, y, grid.dimension === 3 ? z : 0);
  }
  return points;
}

function woundAbout(vertices: Vector[], normal: Vector): Vector[] {
  const edges = vertices.map((vertex) => subtract(vertex, vertices[0]));
  const turn = edges
    .slice(1)
    .reduce((sum, edge, index) => sum + dot(normal, cross(edges[index], edge)), 0);
  return turn < 0 ? vertices.reverse() : vertices;
}

/** The edge of an upright wall on the bottom of the slab, with the fluid on its left. */
function footOf(vertices: Vector[], normal: Vector): Vector[] {
  const along = ([x, y]: Vector): number => y * normal[0] - x * normal[1];
  const foot = vertices.filter(([, , z]) => z < -0.5 + 1e-12).sort((a, b) => along(a) - along(b));
  return foot.length > 1 ? [foot[0], foot[foot.length - 1]] : [];
}

/** The walls of a box as the solver sees them. */
export function wallPolygons(cutter: Cutter, box: Box): WallPolygon[] {
  const { grid } = cutter;
  const polygons: WallPolygon[] = [];
  cutter.visitCutCells(box, (cell, { volumes }) => {
    for (const { walls, piece } of volumes) {
      for (const wall of walls) {
        const vertices = (grid.dimension === 3 ? woundAbout : footOf)(
          verticesOf(wall.polygon),
          wall.normal,
        );
        if (vertices.length === 0) continue;
        const normal = unit(vectorOf((axis) => wall.normal[axis] / grid.spacing[axis]));
        polygons.push({
          cell,
          piece,
          surface: wall.surface,
          normal,
          points: inMetres(grid, cell, vertices),
        });
      }
    }
  });
  return polygons;
}
