import {
  type Box,
  boxOfSize,
  boxSize,
  cellIndex,
  containsCell,
  forEachCell,
  intersectBoxes,
} from '../common/box.ts';
import { type Vector, vectorOf } from '../common/vector.ts';
import { boundingBox, coarsenBox } from '../geometry/grid-boxes.ts';

/** Finds boxes by place, through bins the size of the largest. */
export class BoxIndex {
  private readonly boxes: readonly Box[];
  private readonly binSize: Vector;
  private readonly lattice: Box;
  private readonly bins = new Map<number, number[]>();

  constructor(boxes: readonly Box[]) {
    this.boxes = boxes;
    this.binSize = vectorOf((axis) =>
      boxes.reduce((largest, box) => Math.max(largest, boxSize(box)[axis]), 1),
    );
    this.lattice = coarsenBox(boundingBox([boxOfSize([1, 1, 1]), ...boxes]), this.binSize);
    boxes.forEach((box, index) => {
      for (const key of this.binsOf(box))
        this.bins.set(key, [...(this.bins.get(key) ?? []), index]);
    });
  }

  /** The indices of the boxes that share a cell with `box`, in order. */
  overlapping(box: Box): number[] {
    const nearby = new Set(this.binsOf(box).flatMap((key) => this.bins.get(key) ?? []));
    return [...nearby]
      .filter((index) => intersectBoxes(this.boxes[index], box))
      .sort((a, b) => a - b);
  }

  holding(cell: Vector): number | undefined {
    const bin = (axis: number): number => Math.floor(cell[axis] / this.binSize[axis]);
    const nearby = this.bins.get(cellIndex(this.lattice, bin(0), bin(1), bin(2)));
    return nearby?.find((index) => containsCell(this.boxes[index], cell));
  }

  private binsOf(box: Box): number[] {
    const bins = intersectBoxes(coarsenBox(box, this.binSize), this.lattice);
    const keys: number[] = [];
    if (bins) forEachCell(bins, (i, j, k) => keys.push(cellIndex(this.lattice, i, j, k)));
    return keys;
  }
}
