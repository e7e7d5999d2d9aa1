import { type Box, boxSize, cellAt, cellCount, cellIndex } from '../common/box.ts';
import { containsCell, forEachCell, intersectBoxes } from '../common/box.ts';
import { type Vector, vectorOf } from '../common/vector.ts';
import { type CutCells, kindAt, REGULAR } from '../geometry/cut-cells.ts';
import { fluidPolygons } from '../geometry/drawing.ts';
import type { Grid } from '../geometry/grid.ts';
import { fanOrder } from './build-scene.ts';
import type { DrawnCase } from './drawn-case.ts';
import type { SliceLayer } from './scene.ts';

/** In cells. Rectangles that only touched would show pinholes where their corners do not meet. */
export const ROW_OVERLAP = 0.03;

/** Gathers the fluid of one level on a plane. */
export class LayerBuilder {
  readonly #drawn: DrawnCase;
  readonly #grid: Grid;
  readonly #axis: number;
  readonly #along: readonly number[];
  readonly #region: Box;
  readonly #fractions: Float32Array;
  readonly #corners: number[] = [];
  readonly #shares: number[] = [];

  constructor(drawn: DrawnCase, grid: Grid, axis: number, region: Box) {
    this.#drawn = drawn;
    this.#grid = grid;
    this.#axis = axis;
    this.#along = [0, 1, 2].filter((other) => other !== axis);
    this.#region = region;
    this.#fractions = new Float32Array(cellCount(region)).fill(NaN);
  }

  add(cut: CutCells, isShown: (cell: Vector) => boolean): void {
    const part = intersectBoxes(cut.box, this.#region);
    if (!part) return;
    this.#addWholeCells(cut, part, isShown);
    if (cut.volumes.count > 0) this.#addCutCells(cut, part, isShown);
  }

  finish(): SliceLayer {
    const size = boxSize(this.#region);
    return {
      size: [size[this.#along[0]], size[this.#along[1]]],
      corners: Float32Array.from(this.#corners),
      shares: Float32Array.from(this.#shares),
      fractions: this.#fractions,
    };
  }

  /** Each run of whole cells along a row becomes one rectangle. */
  #addWholeCells(cut: CutCells, part: Box, isShown: (cell: Vector) => boolean): void {
    const [row, column] = this.#along;
    const isWhole = (cell: Vector): boolean =>
      containsCell(part, cell) &&
      kindAt(cut, cellIndex(cut.box, ...cell)) === REGULAR &&
      isShown(cell);
    const moved = (cell: Vector, axis: number, by: number): Vector =>
      vectorOf((other) => cell[other] + (other === axis ? by : 0));
    let start: Vector | undefined;
    forEachCell(part, (i, j, k) => {
      const cell: Vector = [i, j, k];
      if (!isWhole(cell)) return;
      this.#fractions[cellIndex(this.#region, i, j, k)] = 1;
      start ??= cell;
      const end = moved(cell, row, 1);
      if (isWhole(end)) return;
      const height = 1 + ROW_OVERLAP;
      this.#addPolygon([start, end, moved(end, column, height), moved(start, column, height)]);
      start = undefined;
    });
  }

  #addCutCells({ box, volumes }: CutCells, part: Box, isShown: (cell: Vector) => boolean): void {
    const fractions = this.#fractions;
    for (let volume = 0; volume < volumes.count; volume++) {
      const cell = cellAt(box, volumes.cell[volume]);
      if (!containsCell(part, cell) || !isShown(cell)) continue;
      const index = cellIndex(this.#region, ...cell);
      fractions[index] = (fractions[index] || 0) + volumes.fraction[volume];
    }
    const { origin, spacing } = this.#grid;
    const polygons = fluidPolygons(this.#drawn.cutterOn(this.#grid), part, 2 * this.#axis);
    for (const { cell, points } of polygons) {
      if (Number.isNaN(fractions[cellIndex(this.#region, ...cell)])) continue;
      const inCells = (_entry: unknown, corner: number): Vector =>
        vectorOf((axis) => (points[3 * corner + axis] - origin[axis]) / spacing[axis]);
      this.#addPolygon(Array.from({ length: points.length / 3 }, inCells));
    }
  }

  /** Its corners are measured in cells. */
  #addPolygon(polygon: readonly Vector[]): void {
    const { extent } = this.#drawn;
    const { cells } = this.#grid;
    const { low, high } = this.#region;
    for (const corner of fanOrder(polygon.length)) {
      const point = polygon[corner];
      this.#corners.push(...point.map((entry, axis) => (entry / cells[axis]) * extent[axis]));
      this.#shares.push(
        ...this.#along.map((axis) => (point[axis] - low[axis]) / (high[axis] - low[axis])),
      );
    }
  }
}
