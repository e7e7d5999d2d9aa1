import { type Box, cellCount, cellIndex, forEachCell, withRange } from '../../common/box.ts';
import { axisOfSide, oppositeSide, type Vector, vectorOf } from '../../common/vector.ts';
import { COVERED, CUT, type CutCells, OUTSIDE, REGULAR } from '../cut-cells.ts';
import { SIDE_NORMALS } from './block.ts';
import { type Cell, cellOf, FLUID_CELL, fluidCell, SOLID_CELL } from './cell.ts';
import { addSideWalls, crossingRegion, fluidOfCube } from './cube-fluid.ts';
import type { GridTree } from './grid-tree.ts';
import { blockedWindows, openingsBetween } from './join.ts';
import type { Cube } from './octree.ts';
import type { SeamFace } from './seams.ts';
import { isWholeFace, TableBuilder, type VolumeFace } from './tables.ts';

/** What the cutting of a box tells its caller on the way. */
export interface Watcher {
  /** Sees each undivided cube. */
  readonly onLeaf: (leaf: Cube) => void;
  /** Sees each face on a periodic seam whose two sides differ. */
  readonly onSeam: (face: SeamFace) => void;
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
    for (let k = box.low[2]; k < box.high[2]; k++) {
      const layer = withRange(box, 2, k, k + 1);
      this.markLayer(layer);
      const first = cellIndex(box, box.low[0], box.low[1], k);
      const marks = kinds.subarray(first, first + cellCount(layer));
      const width = box.high[0] - box.low[0];
      for (let at = marks.indexOf(DOUBTFUL); at >= 0; at = marks.indexOf(DOUBTFUL, at + 1)) {
        const position: Vector = [
          box.low[0] + (at % width),
          box.low[1] + Math.floor(at / width),
          k,
        ];
        marks[at] = this.cutCell(position, first + at);
      }
      this.layers.delete(k - 1);
      tree.forgetBelow(k - 1);
    }
    tree.forgetBelow(Infinity);
    const uniform = ([COVERED, REGULAR] as const).find(
      (kind) => !kinds.includes(CUT) && !kinds.includes(REGULAR - kind),
    );
    return { box, kinds: uniform ?? kinds, ...this.tables.build() };
  }

  /** Marks the cells with no wall, but doubts those beside a wall's cell or a periodic seam. */
  private markLayer(layer: Box): void {
    const { box, kinds, tree } = this;
    const { dimension, periodic, cells } = tree.grid;
    const crossed: Vector[] = [];
    tree.visit(layer, 0, ({ region }, { low, high }) => {
      if (typeof region !== 'boolean') crossed.push(low);
      for (let j = low[1]; region === true && j < high[1]; j++) {
        const start = cellIndex(box, low[0], j, low[2]);
        kinds.fill(REGULAR, start, start + high[0] - low[0]);
      }
      return true;
    });
    const doubt = (i: number, j: number, k: number): void => {
      const isInside = i >= box.low[0] && i < box.high[0] && j >= box.low[1] && j < box.high[1];
      const index = cellIndex(box, i, j, k);
      if (isInside && kinds[index] === REGULAR) kinds[index] = DOUBTFUL;
    };
    for (const [i, j, k] of crossed) kinds[cellIndex(box, i, j, k)] = DOUBTFUL;
    for (let side = 0; side < 2 * dimension; side++) {
      const axis = axisOfSide(side);
      const step = SIDE_NORMALS[side];
      const beside = {
        low: vectorOf((other) => layer.low[other] + step[other]),
        high: vectorOf((other) => layer.high[other] + step[other]),
      };
      tree.visit(beside, 0, (cube, { low }) => {
        if (this.mayDisturb(cube, oppositeSide(side)))
          doubt(low[0] - step[0], low[1] - step[1], low[2] - step[2]);
        return true;
      });
      const edge = side & 1 ? cells[axis] - 1 : 0;
      if (periodic[axis] && edge >= layer.low[axis] && edge < layer.high[axis]) {
        forEachCell(withRange(layer, axis, edge, edge + 1), doubt);
      }
    }
  }

  /** Whether a cell keeps a full cell beyond the given side from being regular. */
  private mayDisturb(cube: Cube, side: number): boolean {
    if (typeof cube.region === 'boolean') return false;
    const { volumes, fronts } = this.cellIn(cube);
    const { traces } = fronts[side];
    return volumes.length !== 1 || traces.length !== 1 || traces[0].moments[0] !== 1;
  }

  private cellIn(cube: Cube): Cell {
    if (typeof cube.region === 'boolean') return cube.region ? FLUID_CELL : SOLID_CELL;
    let layer = this.layers.get(cube.index[2]);
    if (!layer) this.layers.set(cube.index[2], (layer = new Map()));
    let cell = layer.get(cube);
    if (cell) return cell;
    const region = cube.isDivided ? cube.region : crossingRegion(cube);
    if (typeof region === 'boolean') cell = region ? FLUID_CELL : SOLID_CELL;
    else cell = cellOf(fluidOfCube(cube, this.watcher.onLeaf), this.tree.setting);
    layer.set(cube, cell);
    return cell;
  }

  /** Joins a cell to its neighbours, adds it to the tables if it is cut, and returns its kind. */
  private cutCell(position: Vector, index: number): number {
    const { tree } = this;
    const { setting } = tree;
    const cube = tree.cellAt(...position)!;
    const shared = this.cellIn(cube);
    if (shared.volumes.length === 0) return COVERED;
    const cell = shared === FLUID_CELL ? fluidCell() : shared;
    const faces: VolumeFace[] = [];
    let isRegular = cell.volumes.length === 1;
    for (let side = 0; side < 2 * setting.dimension; side++) {
      const neighbourVolumes = this.addFaces(faces, { position, cube, cell, side });
      isRegular &&= neighbourVolumes <= 1;
    }
    isRegular &&= cell.volumes[0].patches.length === 0 && faces.length === 2 * setting.dimension;
    if (isRegular && faces.every(({ moments }) => isWholeFace(moments[0], setting))) return REGULAR;
    for (const part of cell.volumes) this.tables.addVolume(index, part, faces);
    this.watcher.onCell?.(position, cell);
    return CUT;
  }

  /** Adds the open faces and the walls on one side, and returns the number of volumes beyond it. */
  private addFaces(faces: VolumeFace[], { position, cube, cell, side }: CellSide): number {
    const { tree } = this;
    const step = SIDE_NORMALS[side];
    const own = cell.fronts[side];
    if (own.traces.length === 0) return 0;
    const nextCube = tree.cellAt(
      position[0] + step[0],
      position[1] + step[1],
      position[2] + step[2],
    );
    if (!nextCube) {
      for (const { part, moments } of own.traces) {
        if (moments[0] > 0) faces.push({ part, side, neighbour: OUTSIDE, moments });
      }
      return 0;
    }
    const next = this.cellIn(nextCube);
    const other = next.fronts[oppositeSide(side)];
    const axis = axisOfSide(side);
    const face = { axis, size: 1, tolerance: tree.setting.tolerance };
    const openings =
      side & 1 ? openingsBetween(own, other, face) : openingsBetween(other, own, face);
    for (const { low, high, moments } of openings) {
      faces.push({
        part: side & 1 ? low : high,
        side,
        neighbour: (side & 1 ? high : low).piece,
        moments,
      });
    }
    const blocked = blockedWindows(own, other, openings, face);
    if (blocked.length === 0) return next.volumes.length;
    if (position[axis] === (side & 1 ? tree.grid.cells[axis] - 1 : 0)) {
      this.watcher.onSeam({ position, side, blocked, cube, nextCube });
    }
    addSideWalls(cube, side, blocked, nextCube.region);
    return next.volumes.length;
  }
}

interface CellSide {
  readonly position: Vector;
  readonly cube: Cube;
  readonly cell: Cell;
  readonly side: number;
}
