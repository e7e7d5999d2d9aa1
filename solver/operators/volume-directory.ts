import { cellAt, cellIndex, containsCell } from '../common/box.ts';
import type { Vector } from '../common/vector.ts';
import { REGULAR, kindAt } from '../geometry/cut-cells.ts';
import { domainBox } from '../geometry/grid-boxes.ts';
import { type ControlVolume, firstVolumeOf, volumeAt, volumesIn } from '../geometry/volumes.ts';
import { BoxIndex } from '../mesh/box-index.ts';
import type { Block, Layout } from './layout.ts';

const MOST_PIECES = 4096;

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
  private readonly boxes: BoxIndex;
  private lastBox = 0;

  constructor(layout: Layout) {
    this.layout = layout;
    this.domain = domainBox(layout.grid);
    this.boxes = new BoxIndex(layout.level.boxes);
  }

  keyOf(cell: Vector, piece = 0): number {
    return cellIndex(this.domain, cell[0], cell[1], cell[2]) * MOST_PIECES + piece;
  }

  cellOf(key: number): Vector {
    return cellAt(this.domain, Math.floor(key / MOST_PIECES));
  }

  readonly rankOf = (key: number): number => this.layout.level.owners[this.boxOf(this.cellOf(key))];

  find(key: number): OwnVolume {
    const cell = this.cellOf(key);
    const block = this.layout.blocks.get(this.boxOf(cell))!;
    const index = cellIndex(block.box, cell[0], cell[1], cell[2]);
    if (kindAt(block.cut, index) === REGULAR) return { block, cell };
    return { block, cell, volume: firstVolumeOf(block.cut, index) + (key % MOST_PIECES) };
  }

  volumeOf(key: number): ControlVolume {
    const { block, cell, volume } = this.find(key);
    if (volume !== undefined) return volumeAt(block.cut, volume);
    return volumesIn(block.cut, cellIndex(block.box, ...cell), this.layout.grid.dimension)[0];
  }

  readonly siteOf = (key: number): number => {
    const { block, cell, volume } = this.find(key);
    if (volume !== undefined) return block.base + block.volumeSites[volume];
    return block.base + cellIndex(block.ghostBox, cell[0], cell[1], cell[2]);
  };

  /** The keys of the volumes in a block's cut cells. */
  cutKeys({ box, cut: { volumes } }: Block): number[] {
    return Array.from(volumes.cell, (cell, row) =>
      this.keyOf(cellAt(box, cell), volumes.piece[row]),
    );
  }

  private boxOf(cell: Vector): number {
    if (!containsCell(this.layout.level.boxes[this.lastBox], cell)) {
      this.lastBox = this.boxes.holding(cell)!;
    }
    return this.lastBox;
  }
}
