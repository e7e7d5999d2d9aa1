import { cellIndex } from '../common/box.ts';
import type { Vector } from '../common/vector.ts';
import { labelAt } from '../geometry/coarsen/labels.ts';
import { CUT, kindAt, REGULAR } from '../geometry/cut-cells.ts';
import { firstVolumeOf } from '../geometry/volumes.ts';
import type { Block } from '../operators/layout.ts';
import type { Space } from '../operators/space.ts';
import { volumeWeights } from '../operators/volume-weights.ts';

/** The fine volumes that make one coarse volume. One family is filled again and again. */
export class Family {
  count = 0;
  readonly sites: number[] = [];
  /** Each one's share of the coarse volume. */
  readonly shares: number[] = [];
  /** Where each one's values lie: three entries, in coarse cells from the coarse cell's centre. */
  readonly places: number[] = [];
  private readonly space: Space;
  private readonly weights: Float64Array;

  constructor(fine: Space) {
    this.space = fine;
    this.weights = volumeWeights(fine).entries;
  }

  /** Finds the children of a piece of a coarse cell, in the fine block that covers it. */
  gather(block: Block, parent: Vector, piece: number): void {
    const { ratio } = this.space.layout.level;
    this.count = 0;
    for (let c = 0; c < ratio[2]; c++) {
      for (let b = 0; b < ratio[1]; b++) {
        for (let a = 0; a < ratio[0]; a++) this.addCell(block, parent, piece, a, b, c);
      }
    }
    const { count, shares } = this;
    let total = 0;
    for (let child = 0; child < count; child++) total += shares[child];
    for (let child = 0; child < count; child++) shares[child] /= total;
  }

  private addCell(block: Block, parent: Vector, piece: number, a: number, b: number, c: number) {
    const { ratio, parents } = this.space.layout.level;
    const { cut } = block;
    const i = parent[0] * ratio[0] + a;
    const j = parent[1] * ratio[1] + b;
    const k = parent[2] * ratio[2] + c;
    const cell = cellIndex(block.box, i, j, k);
    const kind = kindAt(cut, cell);
    const labels = parents.get(block.index)!;
    if (kind === REGULAR && labelAt(labels, cell, 0) === piece) {
      this.add(block.base + cellIndex(block.ghostBox, i, j, k), a, b, c);
    }
    if (kind !== CUT) return;
    const { centroid, cell: cells, piece: pieces } = cut.volumes;
    const shift = this.space.valuesAt === 'centroids' ? 1 : 0;
    for (let row = firstVolumeOf(cut, cell); cells[row] === cell; row++) {
      if (labelAt(labels, cell, pieces[row]) !== piece) continue;
      const at = (axis: number): number => shift * centroid[3 * row + axis];
      this.add(block.base + block.volumeSites[row], a + at(0), b + at(1), c + at(2));
    }
  }

  private add(site: number, a: number, b: number, c: number): void {
    const { ratio } = this.space.layout.level;
    const child = this.count++;
    this.sites[child] = site;
    this.shares[child] = this.weights[site];
    this.places[3 * child] = (a + 0.5) / ratio[0] - 0.5;
    this.places[3 * child + 1] = (b + 0.5) / ratio[1] - 0.5;
    this.places[3 * child + 2] = (c + 0.5) / ratio[2] - 0.5;
  }
}
