import { type Box, withRange } from '../../common/box.ts';
import { type Vector, vectorOf } from '../../common/vector.ts';
import { Cutter } from '../../geometry/cutter.ts';
import { pointInCell } from '../../geometry/grid.ts';
import type { Plane } from '../../messages/view.ts';
import type { DrawnCase } from '../drawn-case.ts';

/** A plane's own two axes, the lower first. Places on it are given as `u` and `v` along them. */
export const axesAlong = (axis: number): [number, number] => [
  axis === 0 ? 1 : 0,
  axis === 2 ? 1 : 2,
];

/** The fluid of one control volume on a plane. */
export interface Piece {
  /** Convex, as u and v of each corner, in cells from the domain's low corner. */
  readonly polygons: readonly number[][];
  /** Whether it is open to the cell at a lower u, a higher u, a lower v and a higher v. */
  readonly opens: readonly boolean[];
}

export interface CutCell {
  readonly u: number;
  readonly v: number;
  readonly pieces: readonly Piece[];
}

/** Cuts one level's cells where they meet a plane, on a grid that is stretched to have a face there. */
export class Section {
  readonly #cutter: Cutter;
  readonly #axis: number;
  readonly #layer: number;

  constructor(drawn: DrawnCase, cells: Vector, { axis, position }: Plane, isRough: boolean) {
    const grid = drawn.gridOf(cells);
    const height = grid.dimension === 2 ? 0 : Math.min(position * cells[axis], cells[axis] - 1e-3);
    const layer = height < 1e-3 ? 0 : Math.max(1, Math.round(height));
    const stretch = layer === 0 ? 1 : height / layer;
    const stretched = {
      ...grid,
      periodic: [false, false, false],
      cells: vectorOf((other) =>
        other === axis ? Math.max(cells[axis], layer + 1) : cells[other],
      ),
      spacing: vectorOf((other) => grid.spacing[other] * (other === axis ? stretch : 1)),
    };
    this.#cutter = new Cutter(drawn.fluid, stretched, { isRough });
    this.#axis = axis;
    this.#layer = layer;
  }

  cutCells(box: Box): CutCell[] {
    const [first, second] = axesAlong(this.#axis);
    const sides = [2 * first, 2 * first + 1, 2 * second, 2 * second + 1];
    const found: CutCell[] = [];
    const slab = withRange(box, this.#axis, this.#layer, this.#layer + 1);
    this.#cutter.visitCutCells(slab, (cell, { volumes, fronts }) => {
      const [u, v] = [cell[first], cell[second]];
      const flattened = (polygon: readonly number[]): number[] =>
        Array.from({ length: polygon.length / 3 }, (_corner, corner) => [
          u + 0.5 + polygon[3 * corner + first],
          v + 0.5 + polygon[3 * corner + second],
        ]).flat();
      const pieces = volumes.map(({ piece }) => {
        const windowsOn = (side: number) =>
          fronts[side].windows.filter(({ part }) => part.whole.piece === piece);
        return {
          polygons: windowsOn(2 * this.#axis).map(({ polygon }) => flattened(polygon)),
          opens: sides.map((side) => windowsOn(side).length > 0),
        };
      });
      found.push({ u, v, pieces });
    });
    return found;
  }

  /** For a cell that is not cut here, though the level's own cell may be. */
  hasFluid(cell: Vector): boolean {
    const moved = vectorOf((axis) => (axis === this.#axis ? this.#layer : cell[axis]));
    return this.#cutter.pieceAt(moved, pointInCell(this.#cutter.grid, moved)) !== undefined;
  }
}
