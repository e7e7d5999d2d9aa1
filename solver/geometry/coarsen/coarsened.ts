import {
  type Box,
  cellAt,
  cellCount,
  cellIndex,
  containsCell,
  forEachCell,
  growBox,
  intersectBoxes,
} from '../../common/box.ts';
import { axisOfSide, signOfSide, subtract, type Vector } from '../../common/vector.ts';
import type { CellSource } from '../cell-source.ts';
import { type CellKind, CUT, type CutCells, kindAt, OUTSIDE, REGULAR } from '../cut-cells.ts';
import type { Grid } from '../grid.ts';
import {
  boxOfCell,
  coarsenBox,
  coarsenCell,
  coarsenGrid,
  domainBox,
  neighbourCell,
  refineBox,
  wrapBox,
} from '../grid-boxes.ts';
import type { Monomials } from '../moments/monomials.ts';
import { type ListedVolume, packVolumes } from '../pack-volumes.ts';
import { type ControlVolume, volumesIn } from '../volumes.ts';
import { FineTiles } from './fine-tiles.ts';
import { labelAt } from './labels.ts';
import { VolumeSum } from './volume-sum.ts';

const isWhole = ({ fraction, faces, walls }: ControlVolume): boolean =>
  fraction === 1 && walls.length === 0 && faces.every((face) => face.aperture === 1);

/**
 * A finer grid's geometry on a coarser one: each volume is the sum of fine volumes that are
 * connected within its cell. So the two grids have the same walls, regions and volume, and every
 * coarse volume closes. The ratio is 1, 2, 4 or 8 along each axis. Where it does not divide the
 * count, the last cell is a cut cell that ends at the domain's side.
 */
export class Coarsened implements CellSource {
  readonly grid: Grid;
  readonly monomials: Monomials | undefined;
  private readonly fine: CellSource;
  private readonly ratio: Vector;
  private readonly tiles: FineTiles;

  constructor(fine: CellSource, ratio: Vector) {
    this.grid = coarsenGrid(fine.grid, ratio);
    this.monomials = fine.monomials;
    this.fine = fine;
    this.ratio = ratio;
    this.tiles = new FineTiles(fine, ratio);
  }

  classify(box: Box): CellKind {
    const kind = this.fine.classify(this.refine(box));
    return kind === REGULAR && this.overhangs(box) ? CUT : kind;
  }

  cut(box: Box): CutCells {
    const kinds = this.blockKinds(box);
    const split = this.splitCellsAround(box);
    const besideSplit = this.cellsBeside(split.values(), box);
    const volumes: ListedVolume[] = [];
    for (let cell = 0; cell < kinds.length; cell++) {
      if (kinds[cell] !== CUT && !(kinds[cell] === REGULAR && besideSplit.has(cell))) continue;
      const sums = this.sumBlock(cellAt(box, cell), split);
      kinds[cell] = sums.length === 1 && isWhole(sums[0]) && !besideSplit.has(cell) ? REGULAR : CUT;
      if (kinds[cell] === CUT) sums.forEach((sum, piece) => volumes.push({ ...sum, cell, piece }));
    }
    return packVolumes(box, kinds, volumes, this.monomials?.degree);
  }

  /** The piece of its coarse cell that a fine volume is part of. */
  parentPiece(fineCell: Vector, piece: number): number {
    const labels = this.tiles.labelsAround(fineCell);
    return labelAt(labels, cellIndex(labels.box, ...fineCell), piece);
  }

  private refine(box: Box): Box {
    return refineBox(box, this.ratio, this.fine.grid);
  }

  private overhangs({ high }: Box): boolean {
    return high.some((end, axis) => end * this.ratio[axis] > this.fine.grid.cells[axis]);
  }

  private keyOf(cell: Vector): number {
    return cellIndex(domainBox(this.grid), ...cell);
  }

  /** The box's share of each tile. */
  private byTile(box: Box): Box[] {
    const tiles = this.tiles.overlapping(this.refine(box));
    return tiles.flatMap((tile) => intersectBoxes(coarsenBox(tile, this.ratio), box) ?? []);
  }

  /** The kind that all the fine cells of each coarse cell have, or `CUT`. */
  private blockKinds(box: Box): Uint8Array {
    const kinds = new Uint8Array(cellCount(box));
    for (const part of this.byTile(box)) {
      const kind = this.classify(part);
      const fine = kind === CUT ? this.tiles.cutAround(this.refine(part).low) : undefined;
      forEachCell(part, (i, j, k) => {
        kinds[cellIndex(box, i, j, k)] = fine ? this.blockKind(fine, [i, j, k]) : kind;
      });
    }
    return kinds;
  }

  private blockKind(fine: CutCells, cell: Vector): number {
    const coarse = boxOfCell(cell);
    const block = this.refine(coarse);
    let common = kindAt(fine, cellIndex(fine.box, ...block.low));
    forEachCell(block, (i, j, k) => {
      if (kindAt(fine, cellIndex(fine.box, i, j, k)) !== common) common = CUT;
    });
    return common === REGULAR && this.overhangs(coarse) ? CUT : common;
  }

  /** The cells with several pieces, in the box or next to it, by `keyOf`. */
  private splitCellsAround(box: Box): Map<number, Vector> {
    const split = new Map<number, Vector>();
    const images = wrapBox(this.grid, growBox(box, 1, this.grid.dimension));
    for (const part of images.flatMap((image) => this.byTile(image.box))) {
      if (this.classify(part) !== CUT) continue;
      const labels = this.tiles.labelsAround(this.refine(part).low);
      if (!labels.ofCells) continue;
      const tile = coarsenBox(labels.box, this.ratio);
      forEachCell(part, (i, j, k) => {
        if (labels.counts[cellIndex(tile, i, j, k)] > 1)
          split.set(this.keyOf([i, j, k]), [i, j, k]);
      });
    }
    return split;
  }

  private cellsBeside(cells: Iterable<Vector>, box: Box): Set<number> {
    const beside = new Set<number>();
    for (const cell of cells) {
      for (let side = 0; side < 2 * this.grid.dimension; side++) {
        const next = neighbourCell(this.grid, cell, side);
        if (next && containsCell(box, next)) beside.add(cellIndex(box, ...next));
      }
    }
    return beside;
  }

  private sumBlock(cell: Vector, split: ReadonlyMap<number, Vector>): ControlVolume[] {
    const block = this.refine(boxOfCell(cell));
    const fine = this.tiles.cutAround(block.low);
    const isSplit = split.has(this.keyOf(cell));
    const sums: VolumeSum[] = [];
    forEachCell(block, (i, j, k) => {
      const fineCell: Vector = [i, j, k];
      const offset = subtract(fineCell, block.low);
      volumesIn(fine, cellIndex(fine.box, i, j, k), this.grid.dimension).forEach(
        (volume, piece) => {
          const parent = isSplit ? this.parentPiece(fineCell, piece) : 0;
          const sum = (sums[parent] ??= new VolumeSum(this.ratio, this.monomials));
          sum.addVolume(volume, offset);
          for (const face of volume.faces) {
            if (!leavesBox(block, fineCell, face.side)) continue;
            const next = neighbourCell(this.fine.grid, fineCell, face.side);
            sum.addFace(
              face,
              offset,
              next ? this.pieceBeyond(next, face.neighbour, split) : OUTSIDE,
            );
          }
        },
      );
    });
    return sums.map((sum) => sum.total());
  }

  private pieceBeyond(fineCell: Vector, piece: number, split: ReadonlyMap<number, Vector>): number {
    const isSplit = split.size > 0 && split.has(this.keyOf(coarsenCell(fineCell, this.ratio)));
    return isSplit ? this.parentPiece(fineCell, piece) : 0;
  }
}

function leavesBox({ low, high }: Box, cell: Vector, side: number): boolean {
  const axis = axisOfSide(side);
  return cell[axis] === (signOfSide(side) < 0 ? low[axis] : high[axis] - 1);
}
