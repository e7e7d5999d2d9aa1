import { cellIndex } from '../common/box.ts';
import { axisOfSide, signOfSide, type Vector, vectorOf } from '../common/vector.ts';
import { OUTSIDE } from '../geometry/cut-cells.ts';
import { faceArea, type Grid } from '../geometry/grid.ts';
import { firstVolumeOf } from '../geometry/volumes.ts';
import { type Adjacency, adjacencyOf, axisOfDirection, WRAPS } from '../linear/graph.ts';
import { IntegerList, reordered } from '../common/number-lists.ts';
import { revolution } from '../mesh/measures.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { NO_ROW, type Nodes } from './nodes.ts';
import { NO_NODE, slotOf, type Tile, type Tiles } from './tiles.ts';

/**
 * The open faces between nodes. A face between levels is the finer one's, so fluxes match. First
 * come the faces of own nodes, those to given nodes last among them, and then all others.
 */
export interface Faces {
  /** Between an own node and an unknown. */
  readonly linkCount: number;
  /** Of own nodes. */
  readonly count: number;
  readonly total: number;
  readonly low: Int32Array;
  readonly high: Int32Array;
  /** The axis, with or without `WRAPS`. */
  readonly direction: Uint8Array;
  /** The row in the face table of the finer end's tile, or of the high end's on one level. */
  readonly rows: Int32Array;
  /** In m², those of the full revolution if there is one. */
  readonly areas: Float64Array;
  readonly adjacency: Adjacency;
}

interface Context {
  readonly mesh: Mesh;
  readonly tiles: Tiles;
  readonly nodes: Nodes;
}

/** Finds each face from its high end, or from its finer one. */
class FaceFinder {
  readonly low = new IntegerList();
  readonly high = new IntegerList();
  readonly direction = new IntegerList();
  readonly rows = new IntegerList();
  private readonly context: Context;
  private readonly cell: [number, number, number] = [0, 0, 0];

  constructor(context: Context) {
    this.context = context;
  }

  findAll(side: number): void {
    const { nodes, tiles } = this.context;
    for (let node = 0; node < nodes.total; node++) {
      if (signOfSide(side) > 0 && nodes.levels[node] === 0) continue;
      const tile = tiles.all[nodes.tiles[node]];
      const row = nodes.rows[node];
      if (row === NO_ROW) this.cross(node, tile, side, 0, NO_ROW);
      else this.crossListed(node, tile, side, row);
    }
  }

  private crossListed(node: number, tile: Tile, side: number, row: number): void {
    const { volumes, faces } = tile.cut;
    for (let face = volumes.firstFace[row]; face < volumes.firstFace[row + 1]; face++) {
      const piece = faces.neighbour[face];
      if (faces.side[face] === side && piece !== OUTSIDE) this.cross(node, tile, side, piece, face);
    }
  }

  private cross(node: number, own: Tile, side: number, piece: number, row: number): void {
    const { cell } = this;
    const { mesh, tiles, nodes } = this.context;
    const { grid } = mesh.levels[own.level];
    const axis = axisOfSide(side);
    for (let index = 0; index < 3; index++) cell[index] = nodes.cells[3 * node + index];
    cell[axis] += signOfSide(side);
    const wraps = cell[axis] < 0 || cell[axis] === grid.cells[axis];
    if (wraps && !grid.periodic[axis]) return;
    if (wraps) cell[axis] = cell[axis] < 0 ? grid.cells[axis] - 1 : 0;
    const isInOwn = cell[axis] >= own.cut.box.low[axis] && cell[axis] < own.cut.box.high[axis];
    const tile = isInOwn ? own : tiles.holding(own.level, cell[0], cell[1], cell[2]);
    if (tile && signOfSide(side) > 0) return;
    const beyond = tile
      ? tile.nodes[slotOf(tile.cut, cellIndex(tile.cut.box, cell[0], cell[1], cell[2]), piece)]
      : this.coarserNode(own.level, piece);
    if (beyond === NO_NODE) return;
    this.low.push(signOfSide(side) < 0 ? beyond : node);
    this.high.push(signOfSide(side) < 0 ? node : beyond);
    this.direction.push(wraps ? axis + WRAPS : axis);
    this.rows.push(row);
  }

  private coarserNode(level: number, piece: number): number {
    const { mesh, tiles } = this.context;
    const { ratio } = mesh.levels[level];
    const [i, j, k] = vectorOf((axis) => Math.floor(this.cell[axis] / ratio[axis]));
    const tile = level > 0 ? tiles.holding(level - 1, i, j, k) : undefined;
    if (!tile) return NO_NODE;
    const { cut, nodes } = tile;
    const cell = cellIndex(cut.box, i, j, k);
    const isSplit =
      nodes[cell] !== NO_NODE && cut.volumes.cell[firstVolumeOf(cut, cell) + 1] === cell;
    return nodes[slotOf(cut, cell, isSplit ? mesh.parentPiece(level, [...this.cell], piece) : 0)];
  }
}

/** The end from which a face was found, and in whose tables it is listed. */
export const listingEnd = ({ levels }: Nodes, low: number, high: number): number =>
  levels[low] > levels[high] ? low : high;

/** A face's centroid, in cells from the centre of its listing end's cell. */
export function centroidInCell(
  { tiles, nodes }: Omit<Context, 'mesh'>,
  faces: Omit<Faces, 'areas'>,
  face: number,
): Vector {
  const node = listingEnd(nodes, faces.low[face], faces.high[face]);
  const axis = axisOfDirection(faces.direction[face]);
  const row = faces.rows[face];
  const { centroid } = tiles.all[nodes.tiles[node]].cut.faces;
  const outward = node === faces.high[face] ? -0.5 : 0.5;
  return vectorOf((index) => {
    if (index === axis) return outward;
    return row === NO_ROW ? 0 : centroid[3 * row + index];
  });
}

function areasOf({ mesh, tiles, nodes }: Context, faces: Omit<Faces, 'areas'>): Float64Array {
  const areas = new Float64Array(faces.total);
  const grids: Grid[] = mesh.levels.map(({ grid }) => grid);
  for (let face = 0; face < faces.total; face++) {
    const node = listingEnd(nodes, faces.low[face], faces.high[face]);
    const grid = grids[nodes.levels[node]];
    const row = faces.rows[face];
    const aperture = row === NO_ROW ? 1 : tiles.all[nodes.tiles[node]].cut.faces.aperture[row];
    areas[face] = aperture * faceArea(grid, axisOfDirection(faces.direction[face]));
    if (!grid.axisymmetric) continue;
    const offset = centroidInCell({ tiles, nodes }, faces, face)[1];
    areas[face] *= revolution(grid, nodes.cells[3 * node + 1] + 0.5 + offset);
  }
  return areas;
}

/** The faces in the order that `Faces` describes, and how many there are of each kind. */
function orderByKind({ count, unknowns }: Nodes, low: Int32Array, high: Int32Array) {
  const kinds = [new IntegerList(), new IntegerList(), new IntegerList()];
  for (let face = 0; face < low.length; face++) {
    const isOwn = Math.min(low[face], high[face]) < count;
    kinds[isOwn ? Number(Math.max(low[face], high[face]) >= unknowns) : 2].push(face);
  }
  const order = new Int32Array(low.length);
  kinds.reduce((start, kind) => (order.set(kind.toArray(), start), start + kind.length), 0);
  return { order, linkCount: kinds[0].length, count: kinds[0].length + kinds[1].length };
}

export function findFaces(context: Context): Faces {
  const { mesh, nodes } = context;
  const finder = new FaceFinder(context);
  const { dimension } = mesh.levels[0].grid;
  for (let side = 0; side < 2 * dimension; side++) finder.findAll(side);
  const total = finder.low.length;
  const { order, ...counts } =
    nodes.total > nodes.count
      ? orderByKind(nodes, finder.low.toArray(), finder.high.toArray())
      : { order: undefined, linkCount: total, count: total };
  const column = (list: IntegerList): Int32Array =>
    order ? reordered(list.entries, order) : list.toArray();
  const ends = { low: column(finder.low), high: column(finder.high) };
  const faces = {
    ...counts,
    total,
    ...ends,
    direction: new Uint8Array(column(finder.direction)),
    rows: column(finder.rows),
    adjacency: adjacencyOf(ends, nodes.total),
  };
  return { ...faces, areas: areasOf(context, faces) };
}
