import { type Box, cellIndex, forEachCell } from '../common/box.ts';
import type { Vector } from '../common/vector.ts';
import type { CellSource } from './cell-source.ts';
import type { CutCells } from './cut-cells.ts';
import {
  alongAxes,
  boxOfCell,
  coarsenBox,
  coarsenCell,
  domainBox,
  refineBox,
} from './grid-boxes.ts';

const TILE_SIDE = { 2: 128, 3: 32 };
/** What a tile's array of kinds weighs, in volumes. */
const TILE_WEIGHT = 100;

const weightOf = (cut: CutCells): number => cut.volumes.count + TILE_WEIGHT;

/** A grid's geometry in fixed tiles. A tile that was let go is cut again if it is needed again. */
export class Tiles {
  private readonly source: CellSource;
  private readonly mostVolumes: number;
  private readonly size: Vector;
  private readonly lattice: Box;
  /** Least recently used first. */
  private readonly cuts = new Map<number, CutCells>();
  private weight = 0;

  constructor(source: CellSource, mostVolumes: number) {
    this.source = source;
    this.mostVolumes = mostVolumes;
    this.size = alongAxes(source.grid, TILE_SIDE[source.grid.dimension]);
    this.lattice = coarsenBox(domainBox(source.grid), this.size);
  }

  /** The tiles that a box of cells reaches into. */
  overlapping(box: Box): Box[] {
    const tiles: Box[] = [];
    forEachCell(coarsenBox(box, this.size), (i, j, k) => tiles.push(this.tileBox([i, j, k])));
    return tiles;
  }

  /** The number of the tile that holds a cell. */
  keyAround(cell: Vector): number {
    return cellIndex(this.lattice, ...coarsenCell(cell, this.size));
  }

  /** The geometry of the tile that holds a cell. */
  cutAround(cell: Vector): CutCells {
    const key = this.keyAround(cell);
    const held = this.cuts.get(key);
    const cut = held ?? this.source.cut(this.tileBox(coarsenCell(cell, this.size)));
    if (held) this.cuts.delete(key);
    else this.makeRoom(weightOf(cut));
    this.cuts.set(key, cut);
    return cut;
  }

  private tileBox(tile: Vector): Box {
    return refineBox(boxOfCell(tile), this.size, this.source.grid);
  }

  private makeRoom(weight: number): void {
    this.weight += weight;
    for (const [key, cut] of this.cuts) {
      if (this.weight <= this.mostVolumes) return;
      this.cuts.delete(key);
      this.weight -= weightOf(cut);
    }
  }
}
