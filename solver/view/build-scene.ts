import { boxOfSize, cellCount, cellIndex } from '../common/box.ts';
import { vectorOf } from '../common/vector.ts';
import { COVERED, kindAt } from '../geometry/cut-cells.ts';
import { type WallPolygon, wallPolygons } from '../geometry/drawing.ts';
import { baseGrid } from '../geometry/grid.ts';
import { type DrawnCase, showsOn } from './drawn-case.ts';
import type { Scene, WallView } from './scene.ts';

/** A sketch has about this many cells. */
const SKETCH_CELLS = 40_000;

/** Walls of more polygons than this are drawn without their detail inside cells. */
const MOST_POLYGONS = 300_000;

/** The corners of a convex polygon in the order that makes triangles of it. A segment stays one. */
export function fanOrder(cornerCount: number): number[] {
  if (cornerCount === 2) return [0, 1];
  const order: number[] = [];
  for (let corner = 2; corner < cornerCount; corner++) order.push(0, corner - 1, corner);
  return order;
}

/** The walls of the mesh, each part on the finest level that it has. */
function* meshPolygons(drawn: DrawnCase, isRough: boolean): Generator<WallPolygon> {
  const { mesh } = drawn;
  for (const [level, { grid, cuts }] of mesh.levels.entries()) {
    for (const cut of cuts.values()) {
      if (cut.volumes.count === 0) continue;
      const shows = showsOn(mesh, level, cut.box);
      yield* wallPolygons(drawn.cutterOn(grid, isRough), cut.box).filter(
        ({ cell }) => shows(cell) && kindAt(cut, cellIndex(cut.box, ...cell)) !== COVERED,
      );
    }
  }
}

function wallsOf(drawn: DrawnCase, polygons: Iterable<WallPolygon>): WallView[] {
  const { surfaces } = drawn.fluid;
  const corners = surfaces.map((): number[] => []);
  for (const { surface, points } of polygons) {
    for (const corner of fanOrder(points.length / 3)) {
      corners[surface].push(...drawn.toView(points, 3 * corner));
    }
  }
  return surfaces
    .map((names, surface) => ({ names, corners: new Float32Array(corners[surface]) }))
    .filter((wall) => wall.corners.length > 0);
}

function sceneOf(drawn: DrawnCase, polygons: Iterable<WallPolygon>): Scene {
  const { extent, metres, exaggeration, setup } = drawn;
  const { dimension, axisymmetric, cells } = setup.domain;
  return {
    dimension,
    isPlanar: dimension === 2 && !axisymmetric,
    origin: setup.domain.min,
    extent,
    metres,
    exaggeration,
    levels: [{ cells, boxes: [] }],
    walls: wallsOf(drawn, polygons),
  };
}

/** A quick first look at the walls, on few cells and with no mesh. */
export function sketchScene(drawn: DrawnCase): Scene {
  const { domain } = drawn.setup;
  const share = (SKETCH_CELLS / cellCount(boxOfSize(domain.cells))) ** (1 / domain.dimension);
  const cells = vectorOf((axis) => Math.ceil(domain.cells[axis] * Math.min(1, share)));
  const cutter = drawn.cutterOn(baseGrid({ ...domain, cells }), true);
  return sceneOf(drawn, wallPolygons(cutter, boxOfSize(cells)));
}

/** The mesh, with its walls as the solver sees them. */
export function meshScene(drawn: DrawnCase): Scene {
  const { levels, report } = drawn.mesh;
  const exact = meshPolygons(drawn, false).take(MOST_POLYGONS).toArray();
  return {
    ...sceneOf(drawn, exact.length < MOST_POLYGONS ? exact : meshPolygons(drawn, true)),
    levels: levels.map(({ grid, boxes }) => ({ cells: grid.cells, boxes })),
    report,
  };
}
