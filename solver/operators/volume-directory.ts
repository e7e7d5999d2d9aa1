import { cellAt, cellCount, cellIndex, containsCell } from '../common/box.ts';
import type { Vector } from '../common/vector.ts';
import { REGULAR, kindAt } from '../geometry/cut-cells.ts';
import { domainBox } from '../geometry/grid-boxes.ts';
import { firstVolumeOf } from '../geometry/volumes.ts';
import { BoxIndex } from '../mesh/box-index.ts';
import type { Block, Layout } from './layout.ts';

/** A control volume on this rank. `volume` is its row in the block's table, unless it is regular. */
export interface OwnVolume {
  readonly block: Block;
  readonly cell: Vector;
  readonly volume?: number;
}

/** Names each control volume of a level by a key, which means the same on every rank. */
export class VolumeDirectory {
  readonly layout: Layout;
  private readonly domain;
  private readonly cells: number;
  private readonly boxes: BoxIndex;
  private lastBox = 0;

  constructor(layout: Layout) {
    this.layout = layout;
    this.domain = domainBox(layout.grid);
    this.cells = cellCount(this.domain);
    this.boxes = new BoxIndex(layout.level.boxes);
  }

  keyOf(cell: Vector, piece = 0): number {
    return cellIndex(this.domain, cell[0], cell[1], cell[2]) + piece * this.cells;
  }

  cellOf(key: number): Vector {
    return cellAt(this.domain, key - this.pieceOf(key) * this.cells);
  }

  pieceOf(key: number): number {
    return Math.floor(key / this.cells);
  }

  /** The index of the box that holds a cell, on any rank. */
  boxOf(cell: Vector): number | undefined {
    if (containsCell(this.layout.level.boxes[this.lastBox], cell)) return this.lastBox;
    const box = this.boxes.holding(cell);
    this.lastBox = box ?? this.lastBox;
    return box;
  }

  readonly rankOf = (key: number): number =>
    this.layout.level.owners[this.boxOf(this.cellOf(key))!];

  find(key: number): OwnVolume {
    const cell = this.cellOf(key);
    const block = this.layout.blocks.get(this.boxOf(cell)!)!;
    const index = cellIndex(block.box, cell[0], cell[1], cell[2]);
    const isRegular = kindAt(block.cut, index) === REGULAR;
    const volume = isRegular ? undefined : firstVolumeOf(block.cut, index) + this.pieceOf(key);
    return { block, cell, volume };
  }

  readonly siteOf = (key: number): number => siteOfVolume(this.find(key));

  /** The keys of the volumes in a block's cut cells. */
  cutKeys({ box, cut: { volumes } }: Block): number[] {
    const keys: number[] = [];
    for (let row = 0; row < volumes.count; row++) {
      keys.push(this.keyOf(cellAt(box, volumes.cell[row]), volumes.piece[row]));
    }
    return keys;
  }
}

export function siteOfVolume({ block, cell, volume }: OwnVolume): number {
  if (volume !== undefined) return block.base + block.volumeSites[volume];
  return block.base + cellIndex(block.ghostBox, cell[0], cell[1], cell[2]);
}
