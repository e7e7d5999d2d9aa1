import { cellIndex } from '../common/box.ts';
import { COVERED, kindAt } from '../geometry/cut-cells.ts';
import { wallPolygons } from '../geometry/drawing.ts';
import { type DrawnCase, showsOn } from './drawn-case.ts';
import type { Scene, WallView } from './scene.ts';

/** The corners of a convex polygon in the order that makes triangles of it. A segment stays one. */
export function fanOrder(cornerCount: number): number[] {
  if (cornerCount === 2) return [0, 1];
  return Array.from({ length: cornerCount - 2 }, (_entry, index) => [
    0,
    index + 1,
    index + 2,
  ]).flat();
}

/** The walls as the solver sees them, each part on the finest level that it has. */
function wallsOf(drawn: DrawnCase): WallView[] {
  const { mesh } = drawn;
  const corners = mesh.surfaces.map((): number[] => []);
  mesh.levels.forEach(({ grid, cuts }, level) => {
    for (const cut of cuts.values()) {
      if (cut.volumes.count === 0) continue;
      const shows = showsOn(mesh, level, cut.box);
      for (const { cell, surface, points } of wallPolygons(drawn.cutterOn(grid), cut.box)) {
        if (!shows(cell) || kindAt(cut, cellIndex(cut.box, ...cell)) === COVERED) continue;
        for (const corner of fanOrder(points.length / 3))
          corners[surface].push(...drawn.toView(points, 3 * corner));
      }
    }
  });
  return mesh.surfaces
    .map((names, surface) => ({ names, corners: Float32Array.from(corners[surface]) }))
    .filter((wall) => wall.corners.length > 0);
}

export function buildScene(drawn: DrawnCase, isCoarse: boolean): Scene {
  const { mesh, extent, metres } = drawn;
  const { dimension, axisymmetric } = drawn.setup.domain;
  return {
    dimension,
    isPlanar: dimension === 2 && !axisymmetric,
    extent,
    metres,
    levels: mesh.levels.map(({ grid, boxes }) => ({ cells: grid.cells, boxes })),
    walls: wallsOf(drawn),
    report: mesh.report,
    isCoarse,
  };
}
