import { type Box, cellIndex } from '../common/box.ts';
import type { Vector } from '../common/vector.ts';
import { COVERED, kindAt } from '../geometry/cut-cells.ts';
import { type WallPolygon, wallPolygons } from '../geometry/drawing.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { uncoveredCells } from './cover.ts';
import type { DrawnCase } from './drawn-case.ts';
import type { LevelView, WallView } from './scene.ts';

/** Walls of more polygons than this are drawn without their detail inside cells. */
const MOST_POLYGONS = 300_000;

/** A box that may hold walls. `hasFluid` leaves out those of regions that the case does not keep. */
export interface WalledBox {
  readonly level: number;
  readonly box: Box;
  readonly hasFluid?: (cell: number) => boolean;
}

/** The corners of a convex polygon in the order that makes triangles of it. A segment stays one. */
export function fanOrder(cornerCount: number): number[] {
  if (cornerCount === 2) return [0, 1];
  const order: number[] = [];
  for (let corner = 2; corner < cornerCount; corner++) order.push(0, corner - 1, corner);
  return order;
}

export function wallsOf(
  { fluid, outline }: DrawnCase,
  polygons: Iterable<WallPolygon>,
): WallView[] {
  const { origin, metres } = outline;
  const corners = fluid.surfaces.map((): number[] => []);
  for (const { surface, points } of polygons) {
    for (const corner of fanOrder(points.length / 3)) {
      for (let axis = 0; axis < 3; axis++) {
        corners[surface].push((points[3 * corner + axis] - origin[axis]) / metres);
      }
    }
  }
  return fluid.surfaces
    .map((names, surface) => ({ names, corners: new Float32Array(corners[surface]) }))
    .filter((wall) => wall.corners.length > 0);
}

/** The walls in some boxes, each part on the finest level that it has. */
export function wallsIn(
  drawn: DrawnCase,
  levels: readonly LevelView[],
  boxes: readonly WalledBox[],
): WallView[] {
  function* polygons(isRough: boolean): Generator<WallPolygon> {
    for (const { level, box, hasFluid = () => true } of boxes) {
      const shows = uncoveredCells(levels, level, box);
      if (!shows.includes(1)) continue;
      const isDrawn = (cell: Vector): boolean =>
        shows[cellIndex(box, ...cell)] === 1 && hasFluid(cellIndex(box, ...cell));
      const cutter = drawn.cutterOn(levels[level].cells, isRough);
      yield* wallPolygons(cutter, box).filter(({ cell }) => isDrawn(cell));
    }
  }
  const exact = polygons(false).take(MOST_POLYGONS).toArray();
  return wallsOf(drawn, exact.length < MOST_POLYGONS ? exact : polygons(true));
}

export const levelsOf = ({ levels }: Mesh): LevelView[] =>
  levels.map(({ grid, boxes }) => ({ cells: grid.cells, boxes }));

const known = new WeakMap<DrawnCase, WallView[]>();

/** The walls of the mesh as the solver sees them. */
export function meshWalls(drawn: DrawnCase): WallView[] {
  const boxes = drawn.mesh.levels.flatMap(({ cuts }, level) =>
    [...cuts.values()]
      .filter(({ volumes }) => volumes.count > 0)
      .map((cut) => ({
        level,
        box: cut.box,
        hasFluid: (cell: number) => kindAt(cut, cell) !== COVERED,
      })),
  );
  const walls = known.get(drawn) ?? wallsIn(drawn, levelsOf(drawn.mesh), boxes);
  known.set(drawn, walls);
  return walls;
}
