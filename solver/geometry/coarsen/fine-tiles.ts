import { type Box, cellIndex, forEachCell } from '../../common/box.ts';
import type { Vector } from '../../common/vector.ts';
import type { CellSource } from '../cell-source.ts';
import type { CutCells } from '../cut-cells.ts';
import {
  alongAxes,
  boxOfCell,
  coarsenBox,
  coarsenCell,
  domainBox,
  refineBox,
} from '../grid-boxes.ts';
import { type Labels, labelVolumes } from './labels.ts';

const TILE_SIDE = { 2: 128, 3: 32 };
/** About 100 MB of tables. A tile that was let go is cut again if it is needed again. */
const MOST_VOLUMES_HELD = 250_000;
/** What a tile's array of kinds weighs, in volumes. */
const TILE_WEIGHT = 100;

const weightOf = (cut: CutCells): number => cut.volumes.count + TILE_WEIGHT;

/** A fine grid's geometry in fixed tiles, with the coarse piece that each volume belongs to. */
export class FineTiles {
  private readonly source: CellSource;
  private readonly ratio: Vector;
  private readonly size: Vector;
  private readonly lattice: Box;
  /** Least recently used first. */
  private readonly cuts = new Map<number, CutCells>();
  private readonly labels = new Map<number, Labels>();
  private weight = 0;

  constructor(source: CellSource, ratio: Vector) {
    this.source = source;
    this.ratio = ratio;
    this.size = alongAxes(source.grid, TILE_SIDE[source.grid.dimension]);
    this.lattice = coarsenBox(domainBox(source.grid), this.size);
  }

  /** The tiles that a box of fine cells reaches into. */
  overlapping(box: Box): Box[] {
    const tiles: Box[] = [];
    forEachCell(coarsenBox(box, this.size), (i, j, k) => tiles.push(this.tileBox([i, j, k])));
    return tiles;
  }

  /** The geometry of the tile that holds a fine cell. */
  cutAround(cell: Vector): CutCells {
    const tile = coarsenCell(cell, this.size);
    const key = cellIndex(this.lattice, ...tile);
    const held = this.cuts.get(key);
    const cut = held ?? this.source.cut(this.tileBox(tile));
    if (held) this.cuts.delete(key);
    else this.makeRoom(weightOf(cut));
    this.cuts.set(key, cut);
    return cut;
  }

  /** The labels of the tile that holds a fine cell. They are small, and are kept. */
  labelsAround(cell: Vector): Labels {
    const key = cellIndex(this.lattice, ...coarsenCell(cell, this.size));
    const labels = this.labels.get(key) ?? labelVolumes(this.cutAround(cell), this.ratio);
    this.labels.set(key, labels);
    return labels;
  }

  private tileBox(tile: Vector): Box {
    return refineBox(boxOfCell(tile), this.size, this.source.grid);
  }

  private makeRoom(weight: number): void {
    this.weight += weight;
    for (const [key, cut] of this.cuts) {
      if (this.weight <= MOST_VOLUMES_HELD) return;
      this.cuts.delete(key);
      this.weight -= weightOf(cut);
    }
  }
}
