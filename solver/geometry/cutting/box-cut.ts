import {
  type Box,
  cellCount,
  cellIndex,
  forEachCell,
  growBox,
  withRange,
} from '../../common/box.ts';
import { axisOfSide, oppositeSide, type Vector } from '../../common/vector.ts';
import { COVERED, CUT, type CutCells, REGULAR } from '../cut-cells.ts';
import { SIDE_NORMALS } from './block.ts';
import { type Cell, cellOf, FLUID_CELL, fluidCell } from './cell.ts';
import { addSideWalls } from './cube-fluid.ts';
import { cellsOf, type GridTree } from './grid-tree.ts';
import { hasFluidOn, isWholeOn, joinSide } from './cell-faces.ts';
import { surfacesOf } from './naming.ts';
import type { Cube } from './octree.ts';
import type { BlockedFace } from './seams.ts';
import { isWholeFace, TableBuilder, type VolumeFace } from './tables.ts';

/** What the cutting of a box tells its caller on the way. */
export interface Watcher {
  /** Sees each undivided cube. */
  readonly onLeaf: (leaf: Cube) => void;
  /** Sees each face on a periodic seam whose two sides differ. */
  readonly onSeam: (face: BlockedFace) => void;
  /** Sees each cut cell once its walls are complete. */
  readonly onCell?: (position: Vector, cell: Cell) => void;
}

/** In `kinds`, for a cell that is still to be looked at. */
const DOUBTFUL = 3;

/** Cuts one box, layer by layer along z, and keeps only the cells that are still needed. */
export class BoxCut {
  private readonly tree: GridTree;
  private readonly box: Box;
  private readonly watcher: Watcher;
  private readonly kinds: Uint8Array;
  private readonly tables: TableBuilder;
  private readonly layers = new Map<number, Map<Cube, Cell>>();

  constructor(tree: GridTree, box: Box, watcher: Watcher) {
    this.tree = tree;
    this.box = box;
    this.watcher = watcher;
    this.kinds = new Uint8Array(cellCount(box));
    this.tables = new TableBuilder(tree.setting);
  }

  run(): CutCells {
    const { box, kinds, tree } = this;
    const [width, depth] = [box.high[0] - box.low[0], box.high[1] - box.low[1]];
    let crossed = [[], this.markLayer(box.low[2] - 1), this.markLayer(box.low[2])];
    for (let k = box.low[2]; k < box.high[2]; k++) {
      crossed = [crossed[1], crossed[2], this.markLayer(k + 1)];
      this.doubtBeside(crossed[0], [5]);
      this.doubtBeside(crossed[1], [0, 1, 2, 3]);
      this.doubtBeside(crossed[2], [4]);
      this.doubtSeams(withRange(box, 2, k, k + 1));
      const first = cellIndex(box, box.low[0], box.low[1], k);
      const marks = kinds.subarray(first, first + width * depth);
      for (let at = marks.indexOf(DOUBTFUL); at >= 0; at = marks.indexOf(DOUBTFUL, at + 1)) {
        const position: Vector = [
          box.low[0] + (at % width),
          box.low[1] + Math.floor(at / width),
          k,
        ];
        marks[at] = this.cutCell(position, first + at);
      }
      for (const cube of crossed[0]) cube.forget();
      this.layers.delete(k - 1);
      tree.forgetBelow(k - 1);
    }
    tree.forgetBelow(Infinity);
    const uniform = ([COVERED, REGULAR] as const).find(
      (kind) => !kinds.includes(CUT) && !kinds.includes(REGULAR - kind),
    );
    return { box, kinds: uniform ?? kinds, ...this.tables.build() };
  }

  /** Marks the cells of a layer, and returns those in or round the box that a wall may cross. */
  private markLayer(k: number): Cube[] {
    const { box, kinds, tree } = this;
    const crossed: Cube[] = [];
    const isInBox = k >= box.low[2] && k < box.high[2];
    tree.visit(withRange(growBox(box, 1, 2), 2, k, k + 1), 0, (cube) => {
      const { region } = cube;
      if (typeof region !== 'boolean') crossed.push(cube);
      if (region === false || !isInBox) return true;
      const { low, high } = cellsOf(cube);
      const [from, to] = [Math.max(low[0], box.low[0]), Math.min(high[0], box.high[0])];
      for (let j = Math.max(low[1], box.low[1]); j < Math.min(high[1], box.high[1]); j++) {
        const start = cellIndex(box, from, j, k);
        for (let at = start; at < start + to - from; at++)
          kinds[at] = region === true ? REGULAR : DOUBTFUL;
      }
      return true;
    });
    return crossed;
  }

  /** Doubts each full cell that a cube, on one of the given sides, keeps from being regular. */
  private doubtBeside(cubes: readonly Cube[], sides: readonly number[]): void {
    const { box, kinds } = this;
    for (const cube of cubes) {
      for (const side of sides) {
        const i = cube.index[0] + SIDE_NORMALS[side][0];
        const j = cube.index[1] + SIDE_NORMALS[side][1];
        if (i < box.low[0] || i >= box.high[0] || j < box.low[1] || j >= box.high[1]) continue;
        const index = cellIndex(box, i, j, cube.index[2] + SIDE_NORMALS[side][2]);
        if (kinds[index] === REGULAR && !isWholeOn(this.cellIn(cube), side))
          kinds[index] = DOUBTFUL;
      }
    }
  }

  private doubtSeams(layer: Box): void {
    const { periodic, cells } = this.tree.grid;
    for (let side = 0; side < 6; side++) {
      const axis = axisOfSide(side);
      const edge = side & 1 ? cells[axis] - 1 : 0;
      if (!periodic[axis] || edge < layer.low[axis] || edge >= layer.high[axis]) continue;
      forEachCell(withRange(layer, axis, edge, edge + 1), (i, j, k) => {
        const index = cellIndex(this.box, i, j, k);
        if (this.kinds[index] === REGULAR) this.kinds[index] = DOUBTFUL;
      });
    }
  }

  private cellIn(cube: Cube): Cell {
    if (typeof cube.region === 'boolean') return cellOf(cube);
    let layer = this.layers.get(cube.index[2]);
    if (!layer) this.layers.set(cube.index[2], (layer = new Map()));
    let cell = layer.get(cube);
    if (!cell) {
      layer.set(cube, (cell = cellOf(cube, this.watcher.onLeaf)));
      cube.forget();
    }
    return cell;
  }

  private cubeBeyond(position: Vector, side: number): Cube | undefined {
    const step = SIDE_NORMALS[side];
    return this.tree.cellAt(position[0] + step[0], position[1] + step[1], position[2] + step[2]);
  }

  private hasWholeNeighbours(position: Vector): boolean {
    for (let side = 0; side < 2 * this.tree.grid.dimension; side++) {
      const next = this.cubeBeyond(position, side);
      if (next && !isWholeOn(this.cellIn(next), oppositeSide(side))) return false;
    }
    return true;
  }

  /** Joins a cell to its neighbours, adds it to the tables if it is cut, and returns its kind. */
  private cutCell(position: Vector, index: number): number {
    const { setting } = this.tree;
    const cube = this.tree.cellAt(position[0], position[1], position[2])!;
    const shared = this.cellIn(cube);
    if (shared.volumes.length === 0) return COVERED;
    if (shared === FLUID_CELL && this.hasWholeNeighbours(position)) return REGULAR;
    const cell = shared === FLUID_CELL ? fluidCell(setting) : shared;
    const faces: VolumeFace[] = [];
    let isRegular = cell.volumes.length === 1;
    for (let side = 0; side < 2 * setting.dimension; side++) {
      if (!hasFluidOn(cell, side)) continue;
      const nextCube = this.cubeBeyond(position, side);
      const next = nextCube && this.cellIn(nextCube);
      const joined = joinSide(cell, side, next, setting);
      for (const face of joined.faces) faces.push(face);
      if (next && next.volumes.length > 1) isRegular = false;
      if (nextCube && joined.blocked.length > 0)
        this.block({ position, side, blocked: joined.blocked, cube, nextCube });
    }
    // A smooth wall's bulge into this cell is lost if the cell that it comes from has only facets.
    if (faces.length === 0 && cell.volumes[0].wallArea === 0) return COVERED;
    isRegular &&= cell.volumes[0].patches.length === 0 && faces.length === 2 * setting.dimension;
    if (isRegular && faces.every(({ moments }) => isWholeFace(moments[0], setting))) return REGULAR;
    const anySurface = (): number => surfacesOf(cube.region).at(0) ?? 0;
    for (const part of cell.volumes) this.tables.addVolume(index, part, faces, anySurface);
    this.watcher.onCell?.(position, cell);
    return CUT;
  }

  /** Makes a wall of the fluid that meets solid on a cell's side. */
  private block(face: BlockedFace): void {
    const { position, side, blocked, cube, nextCube } = face;
    const axis = axisOfSide(side);
    const edge = side & 1 ? this.tree.grid.cells[axis] - 1 : 0;
    if (position[axis] === edge && !this.tree.setting.isRough) this.watcher.onSeam(face);
    addSideWalls(cube, side, blocked, nextCube);
  }
}
