import type { Vector } from '../../common/vector.ts';
import type { CellSource } from '../cell-source.ts';
import { Tiles } from '../tiles.ts';
import { type Labels, labelVolumes } from './labels.ts';

/** About 100 MB of tables. */
const MOST_VOLUMES_HELD = 250_000;

/** A fine grid's tiles, with the coarse piece that each volume belongs to. */
export class FineTiles extends Tiles {
  private readonly ratio: Vector;
  private readonly labels = new Map<number, Labels>();

  constructor(source: CellSource, ratio: Vector) {
    super(source, MOST_VOLUMES_HELD);
    this.ratio = ratio;
  }

  /** The labels of the tile that holds a fine cell. They are small, and are kept. */
  labelsAround(cell: Vector): Labels {
    const key = this.keyAround(cell);
    const labels = this.labels.get(key) ?? labelVolumes(this.cutAround(cell), this.ratio);
    this.labels.set(key, labels);
    return labels;
  }
}
