import { cellIndex } from '../common/box.ts';
import type { Vector } from '../common/vector.ts';
import { labelAt, type Labels } from '../geometry/coarsen/labels.ts';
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
  private readonly ratio: Int32Array;
  private readonly weights: Float64Array;

  constructor(fine: Space) {
    this.space = fine;
    this.ratio = Int32Array.from(fine.layout.level.ratio);
    this.weights = volumeWeights(fine).entries;
  }

  /** Finds the children of a piece of a coarse cell, in the fine block that covers it. */
  gather(block: Block, parent: Vector, piece: number): void {
    const { ratio } = this;
    const labels = this.space.layout.level.parents.get(block.index)!;
    const [i, j, k] = [parent[0] * ratio[0], parent[1] * ratio[1], parent[2] * ratio[2]];
    this.count = 0;
    for (let c = 0; c < ratio[2]; c++) {
      for (let b = 0; b < ratio[1]; b++) {
        const cell = cellIndex(block.box, i, j + b, k + c);
        const site = block.base + cellIndex(block.ghostBox, i, j + b, k + c);
        for (let a = 0; a < ratio[0]; a++) {
          const kind = kindAt(block.cut, cell + a);
          if (kind === CUT) this.addPieces(block, cell + a, { labels, piece }, [a, b, c]);
          if (kind === REGULAR && labelAt(labels, cell + a, 0) === piece)
            this.add(site + a, a, b, c);
        }
      }
    }
    const { count, shares } = this;
    let total = 0;
    for (let child = 0; child < count; child++) total += shares[child];
    for (let child = 0; child < count; child++) shares[child] /= total;
  }

  private addPieces(
    { cut, base, volumeSites }: Block,
    cell: number,
    { labels, piece }: { labels: Labels; piece: number },
    place: Vector,
  ): void {
    const { centroid, cell: cells, piece: pieces } = cut.volumes;
    const shift = this.space.valuesAt === 'centroids' ? 1 : 0;
    for (let row = firstVolumeOf(cut, cell); cells[row] === cell; row++) {
      if (labelAt(labels, cell, pieces[row]) !== piece) continue;
      const at = (axis: number): number => place[axis] + shift * centroid[3 * row + axis];
      this.add(base + volumeSites[row], at(0), at(1), at(2));
    }
  }

  private add(site: number, a: number, b: number, c: number): void {
    const { ratio } = this;
    const child = this.count++;
    this.sites[child] = site;
    this.shares[child] = this.weights[site];
    this.places[3 * child] = (a + 0.5) / ratio[0] - 0.5;
    this.places[3 * child + 1] = (b + 0.5) / ratio[1] - 0.5;
    this.places[3 * child + 2] = (c + 0.5) / ratio[2] - 0.5;
  }
}
