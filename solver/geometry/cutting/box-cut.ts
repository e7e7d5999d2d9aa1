import {
  type Box,
  cellCount,
  cellIndex,
  forEachCell,
  growBox,
  withRange,
} from '../../common/box.ts';
import { add, axisOfSide, oppositeSide, type Vector } from '../../common/vector.ts';
import { COVERED, CUT, type CutCells, REGULAR } from '../cut-cells.ts';
import { compactKinds } from '../pack-volumes.ts';
import { SIDE_NORMALS, type Window } from './block.ts';
import { CellLayers } from './cell-layers.ts';
import { type Cell, FLUID_CELL, fluidCell } from './cell.ts';
import { addSideWalls } from './cube/cube-fluid.ts';
import type { GridTree } from './octree/grid-tree.ts';
import { hasFluidOn, isWholeOn, joinSide, plainFace } from './cell-faces.ts';
import { surfacesOf } from './naming.ts';
import type { Cube } from './octree/octree.ts';
import type { BlockedFace } from './seams.ts';
import { isWholeFace, type TableBuilder, type VolumeFace } from './tables.ts';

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
  private readonly layers: CellLayers;

  constructor(tree: GridTree, box: Box, watcher: Watcher, tables: TableBuilder) {
    this.tree = tree;
    this.box = box;
    this.watcher = watcher;
    this.kinds = new Uint8Array(cellCount(box));
    this.layers = new CellLayers(tree, box, watcher.onLeaf);
    this.tables = tables;
    tables.start();
  }

  run(): CutCells {
    const { box, kinds, tree } = this;
    const first = box.low[2] | 0;
    let crossed = [[], this.markLayer(first - 1), this.markLayer(first)];
    for (let k = first; k < box.high[2]; k++) {
      crossed = [crossed[1], crossed[2], this.markLayer(k + 1)];
      this.doubtBeside(crossed[0], [5]);
      this.doubtBeside(crossed[1], [0, 1, 2, 3]);
      this.doubtBeside(crossed[2], [4]);
      this.doubtSeams(withRange(box, 2, k, k + 1));
      this.cutLayer(k);
      for (const cube of crossed[0]) cube.forget();
      tree.forgetBelow(k - 1);
    }
    tree.forgetBelow(Infinity);
    return { box, kinds: compactKinds(kinds), ...this.tables.build() };
  }

  private cutLayer(k: number): void {
    const { box, kinds } = this;
    const [i, j] = [box.low[0] | 0, box.low[1] | 0];
    const width = (box.high[0] - i) | 0;
    const first = cellIndex(box, i, j, k) | 0;
    const marks = kinds.subarray(first, first + width * (box.high[1] - j));
    for (let at = 0; at < marks.length; at++) {
      if (marks[at] !== DOUBTFUL) continue;
      marks[at] = this.cutCell([i + (at % width), j + ((at / width) | 0), k], first + at);
    }
  }

  /** Marks the cells of a layer, and returns those in or round the box that a wall may cross. */
  private markLayer(k: number): Cube[] {
    const { box, tree, layers } = this;
    const crossed: Cube[] = [];
    const isInBox = k >= box.low[2] && k < box.high[2];
    layers.open(k);
    tree.visit(withRange(growBox(box, 1, 2), 2, k, k + 1), 0, (cube) => {
      if (typeof cube.region !== 'boolean') {
        crossed.push(cube);
        layers.offer(cube);
      }
      if (cube.region !== false && isInBox) this.markCube(cube, k);
      return true;
    });
    return crossed;
  }

  private markCube({ index, size, region }: Cube, k: number): void {
    const { box, kinds } = this;
    const kind = region === true ? REGULAR : DOUBTFUL;
    const from = Math.max(index[0] * size, box.low[0]) | 0;
    const length = (Math.min((index[0] + 1) * size, box.high[0]) - from) | 0;
    const lastRow = Math.min((index[1] + 1) * size, box.high[1]);
    for (let j = Math.max(index[1] * size, box.low[1]); j < lastRow; j++) {
      const start = cellIndex(box, from, j, k) | 0;
      for (let at = start; at < start + length; at++) kinds[at] = kind;
    }
  }

  /** Doubts each full cell that a cube, on one of the given sides, keeps from being regular. */
  private doubtBeside(cubes: readonly Cube[], sides: readonly number[]): void {
    const { box, kinds } = this;
    for (const { index: at } of cubes) {
      for (const side of sides) {
        const i = at[0] + SIDE_NORMALS[side][0];
        const j = at[1] + SIDE_NORMALS[side][1];
        if (i < box.low[0] || i >= box.high[0] || j < box.low[1] || j >= box.high[1]) continue;
        const index = cellIndex(box, i, j, at[2] + SIDE_NORMALS[side][2]);
        if (kinds[index] === REGULAR && !isWholeOn(this.layers.cellAt(at[0], at[1], at[2])!, side))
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

  private cellBeyond(position: Vector, side: number): Cell | undefined {
    const step = SIDE_NORMALS[side];
    return this.layers.cellAt(position[0] + step[0], position[1] + step[1], position[2] + step[2]);
  }

  private hasWholeNeighbours(position: Vector): boolean {
    for (let side = 0; side < 2 * this.tree.grid.dimension; side++) {
      const next = this.cellBeyond(position, side);
      if (next && !isWholeOn(next, oppositeSide(side))) return false;
    }
    return true;
  }

  /** Joins a cell to its neighbours, adds it to the tables if it is cut, and returns its kind. */
  private cutCell(position: Vector, index: number): number {
    const { setting } = this.tree;
    const shared = this.layers.cellAt(position[0], position[1], position[2])!;
    if (shared.volumes.length === 0) return COVERED;
    if (shared === FLUID_CELL && this.hasWholeNeighbours(position)) return REGULAR;
    const cell = shared === FLUID_CELL ? fluidCell(setting) : shared;
    const faces: VolumeFace[] = [];
    let isRegular = cell.volumes.length === 1;
    for (let side = 0; side < 2 * setting.dimension; side++) {
      if (!hasFluidOn(cell, side)) continue;
      const next = this.cellBeyond(position, side);
      const plain = next && plainFace(cell, side, next, setting);
      if (plain) {
        faces.push(plain);
        continue;
      }
      const joined = joinSide(cell, side, next, setting);
      for (const face of joined.faces) faces.push(face);
      if (next && next.volumes.length > 1) isRegular = false;
      if (joined.blocked.length > 0) this.block(position, side, joined.blocked);
    }
    // A smooth wall's bulge into this cell is lost if the cell that it comes from has only facets.
    if (faces.length === 0 && cell.volumes[0].wallArea === 0) return COVERED;
    isRegular &&= cell.volumes[0].patches.length === 0 && faces.length === 2 * setting.dimension;
    if (isRegular && faces.every(({ moments }) => isWholeFace(moments[0], setting))) return REGULAR;
    const anySurface = (): number => surfacesOf(this.layers.cubeAt(...position)!.region).at(0) ?? 0;
    for (const part of cell.volumes) this.tables.addVolume(index, part, faces, anySurface);
    this.watcher.onCell?.(position, cell);
    return CUT;
  }

  /** Makes a wall of the fluid that meets solid on a cell's side. */
  private block(position: Vector, side: number, blocked: readonly Window[]): void {
    const cube = this.layers.cubeAt(...position)!;
    const nextCube = this.layers.cubeAt(...add(position, SIDE_NORMALS[side]))!;
    const face = { position, side, blocked, cube, nextCube };
    const axis = axisOfSide(side);
    const edge = side & 1 ? this.tree.grid.cells[axis] - 1 : 0;
    if (position[axis] === edge && !this.tree.setting.isRough) this.watcher.onSeam(face);
    addSideWalls(cube, side, blocked, nextCube);
  }
}
