import {
  alongSide,
  axisOfSide,
  scale,
  SIDE_NAMES,
  signOfSide,
  type Vector,
} from '../common/vector.ts';
import { OUTSIDE } from '../geometry/cut-cells.ts';
import { faceArea, type Grid } from '../geometry/grid.ts';
import { vectorAt } from '../geometry/volumes.ts';
import { IntegerList, NumberList, reordered } from '../common/number-lists.ts';
import { sortedByKey } from '../linear/ordering.ts';
import { revolution } from '../mesh/measures.ts';
import { NO_ROW, type Nodes } from './nodes.ts';
import type { Tiles } from './tiles.ts';

/** Consecutive patches of one boundary. Boundaries are the domain's sides, then the surfaces. */
export interface Stretch {
  readonly boundary: number;
  readonly first: number;
  readonly count: number;
}

/** Where nodes meet walls and the domain's sides. Those of own nodes come first, by boundary. */
export interface Patches {
  readonly count: number;
  readonly total: number;
  /** Those of the own patches, and those of the others. */
  readonly stretches: readonly Stretch[];
  readonly outerStretches: readonly Stretch[];
  readonly nodes: Int32Array;
  readonly boundaries: Int32Array;
  /** The row in the tile's table of walls, or of faces on a side of the domain. */
  readonly rows: Int32Array;
  /** In m², those of the full revolution if there is one. So they are zero on its axis. */
  readonly areas: Float64Array;
  readonly planarAreas: Float64Array;
  /** The mean normal out of the fluid, which is shorter than 1 where a patch bends. Three entries. */
  readonly normals: Float64Array;
  readonly centroids: Float64Array;
}

export const isSide = (boundary: number): boolean => boundary < SIDE_NAMES.length;

interface Piece {
  readonly boundary: number;
  readonly row: number;
  readonly area: number;
  readonly normal: Vector;
  /** In cells from the centre of the node's cell. */
  readonly offset: Vector;
}

class PatchLists {
  readonly nodes = new IntegerList();
  readonly boundaries = new IntegerList();
  readonly rows = new IntegerList();
  readonly areas = new NumberList();
  readonly planarAreas = new NumberList();
  readonly normals = new NumberList();
  readonly centroids = new NumberList();

  add(
    grid: Grid,
    cells: Int32Array,
    node: number,
    { boundary, row, area, normal, offset }: Piece,
  ): void {
    if (!(area > 0)) return;
    const inCells = (axis: number): number => cells[3 * node + axis] + 0.5 + offset[axis];
    this.nodes.push(node);
    this.boundaries.push(boundary);
    this.rows.push(row);
    this.planarAreas.push(area);
    this.areas.push(area * revolution(grid, inCells(1)));
    for (let axis = 0; axis < 3; axis++) {
      this.normals.push(normal[axis]);
      this.centroids.push(grid.origin[axis] + inCells(axis) * grid.spacing[axis]);
    }
  }
}

const sidePiece = (
  grid: Grid,
  side: number,
  row: number,
  aperture: number,
  offset: Vector,
): Piece => ({
  boundary: side,
  row,
  area: aperture * faceArea(grid, axisOfSide(side)),
  normal: alongSide(side, 1),
  offset,
});

function listPatches(grids: readonly Grid[], tiles: Tiles, nodes: Nodes): PatchLists {
  const lists = new PatchLists();
  const { cells } = nodes;
  for (let node = 0; node < nodes.total; node++) {
    const grid = grids[nodes.levels[node]];
    const row = nodes.rows[node];
    for (let side = 0; row === NO_ROW && side < 2 * grid.dimension; side++) {
      const axis = axisOfSide(side);
      const layer = signOfSide(side) < 0 ? 0 : grid.cells[axis] - 1;
      if (cells[3 * node + axis] !== layer || grid.periodic[axis]) continue;
      lists.add(grid, cells, node, sidePiece(grid, side, NO_ROW, 1, alongSide(side, 0.5)));
    }
    if (row === NO_ROW) continue;
    const { volumes, faces, walls } = tiles.all[nodes.tiles[node]].cut;
    for (let face = volumes.firstFace[row]; face < volumes.firstFace[row + 1]; face++) {
      if (faces.neighbour[face] !== OUTSIDE) continue;
      const offset = vectorAt(faces.centroid, face);
      lists.add(
        grid,
        cells,
        node,
        sidePiece(grid, faces.side[face], face, faces.aperture[face], offset),
      );
    }
    for (let wall = volumes.firstWall[row]; wall < volumes.firstWall[row + 1]; wall++) {
      lists.add(grid, cells, node, {
        boundary: SIDE_NAMES.length + walls.surface[wall],
        row: wall,
        area: walls.area[wall],
        normal: scale(vectorAt(walls.areaVector, wall), 1 / walls.area[wall]),
        offset: vectorAt(walls.centroid, wall),
      });
    }
  }
  return lists;
}

function stretchesOf(boundaries: Int32Array, from: number, to: number): Stretch[] {
  const stretches: Stretch[] = [];
  for (let first = from, end = from; first < to; first = end) {
    while (end < to && boundaries[end] === boundaries[first]) end++;
    stretches.push({ boundary: boundaries[first], first, count: end - first });
  }
  return stretches;
}

export function findPatches(grids: readonly Grid[], tiles: Tiles, nodes: Nodes): Patches {
  const lists = listPatches(grids, tiles, nodes);
  const isOuter = lists.nodes.toArray().map((node) => Number(node >= nodes.count));
  const order = sortedByKey(isOuter, sortedByKey(lists.boundaries.toArray()));
  const total = order.length;
  const count = total - isOuter.reduce((sum, outer) => sum + outer, 0);
  const boundaries = reordered(lists.boundaries.entries, order);
  return {
    count,
    total,
    stretches: stretchesOf(boundaries, 0, count),
    outerStretches: stretchesOf(boundaries, count, total),
    nodes: reordered(lists.nodes.entries, order),
    boundaries,
    rows: reordered(lists.rows.entries, order),
    areas: reordered(lists.areas.entries, order),
    planarAreas: reordered(lists.planarAreas.entries, order),
    normals: reordered(lists.normals.entries, order, 3),
    centroids: reordered(lists.centroids.entries, order, 3),
  };
}
