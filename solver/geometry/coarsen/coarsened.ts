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
import { axisOfSide, signOfSide, type Vector, vectorOf } from '../../common/vector.ts';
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
import { type ControlVolume, type Face, volumesIn } from '../volumes.ts';
import { FineTiles } from './fine-tiles.ts';
import { labelAt } from './labels.ts';
import { type Placing, VolumeSum } from './volume-sum.ts';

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
  private readonly fineSize: Vector;
  private readonly tiles: FineTiles;

  constructor(fine: CellSource, ratio: Vector) {
    this.grid = coarsenGrid(fine.grid, ratio);
    this.monomials = fine.monomials;
    this.fine = fine;
    this.ratio = ratio;
    this.fineSize = vectorOf((axis) => 1 / ratio[axis]);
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
      if (kinds[cell] !== CUT) continue;
      sums.forEach(({ fraction, centroid, moments, faces, walls }, piece) =>
        volumes.push({ cell, piece, fraction, centroid, moments, faces, walls }),
      );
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
        kinds[cellIndex(box, i, j, k)] = fine ? this.blockKind(fine, i, j, k) : kind;
      });
    }
    return kinds;
  }

  private blockKind(fine: CutCells, i: number, j: number, k: number): number {
    const { ratio } = this;
    const { box, kinds } = fine;
    const width = Math.min(ratio[0], box.high[0] - i * ratio[0]);
    const depth = Math.min(ratio[1], box.high[1] - j * ratio[1]);
    const height = Math.min(ratio[2], box.high[2] - k * ratio[2]);
    const common = kindAt(fine, cellIndex(box, i * ratio[0], j * ratio[1], k * ratio[2]));
    const overhangs = width * depth * height < ratio[0] * ratio[1] * ratio[2];
    if (common === REGULAR && overhangs) return CUT;
    if (typeof kinds === 'number') return common;
    for (let z = 0; z < height; z++) {
      for (let y = 0; y < depth; y++) {
        const first = cellIndex(box, i * ratio[0], j * ratio[1] + y, k * ratio[2] + z) | 0;
        for (let x = 0; x < width; x++) if (kinds[first + x] !== common) return CUT;
      }
    }
    return common;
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
    const { ratio, monomials } = this;
    const block = this.refine(boxOfCell(cell));
    const fine = this.tiles.cutAround(block.low);
    const isSplit = split.size > 0 && split.has(this.keyOf(cell));
    const sums: VolumeSum[] = [];
    forEachCell(block, (i, j, k) => {
      const fineCell: Vector = [i, j, k];
      const placing = this.placingOf(fineCell, block.low);
      const volumes = volumesIn(fine, cellIndex(fine.box, i, j, k), this.grid.dimension);
      const leaving: Leaving[] = [];
      for (let piece = 0; piece < volumes.length; piece++) {
        const parent = isSplit ? this.parentPiece(fineCell, piece) : 0;
        const sum = (sums[parent] ??= new VolumeSum(ratio, monomials));
        sum.addVolume(volumes[piece], placing);
        for (const face of volumes[piece].faces)
          if (leavesBox(block, fineCell, face.side)) leaving.push({ face, sum });
      }
      if (volumes.length > 1 || leaving.some(({ face }) => face.neighbour > 0))
        leaving.sort(byValue);
      for (const { face, sum } of leaving)
        sum.addFace(face, placing, this.pieceBeyond(fineCell, face, split));
    });
    return sums.map((sum) => sum.total());
  }

  private placingOf(fineCell: Vector, first: Vector): Placing {
    const size = this.fineSize;
    const centre: Vector = [
      (fineCell[0] - first[0] + 0.5) * size[0] - 0.5,
      (fineCell[1] - first[1] + 0.5) * size[1] - 0.5,
      (fineCell[2] - first[2] + 0.5) * size[2] - 0.5,
    ];
    return { centre, size };
  }

  private pieceBeyond(
    fineCell: Vector,
    { side, neighbour }: Face,
    split: ReadonlyMap<number, Vector>,
  ): number {
    const { cells, periodic } = this.fine.grid;
    const axis = axisOfSide(side);
    if (!periodic[axis] && fineCell[axis] === (side & 1) * (cells[axis] - 1)) return OUTSIDE;
    if (split.size === 0) return 0;
    const next = neighbourCell(this.fine.grid, fineCell, side)!;
    return split.has(this.keyOf(coarsenCell(next, this.ratio)))
      ? this.parentPiece(next, neighbour)
      : 0;
  }
}

/** A fine face that leads out of its block, and the sum that its volume belongs to. */
interface Leaving {
  readonly face: Face;
  readonly sum: VolumeSum;
}

/** Both neighbours sum the parts of a fine face in this order, and so come to the same bits. */
const byValue = ({ face: a }: Leaving, { face: b }: Leaving): number =>
  a.aperture - b.aperture ||
  a.centroid[0] - b.centroid[0] ||
  a.centroid[1] - b.centroid[1] ||
  a.centroid[2] - b.centroid[2];

function leavesBox({ low, high }: Box, cell: Vector, side: number): boolean {
  const axis = axisOfSide(side);
  return cell[axis] === (signOfSide(side) < 0 ? low[axis] : high[axis] - 1);
}
