import { add, axisOfSide, scale, type Vector, vectorOf } from '../../common/vector.ts';
import type { ControlVolume, Face, Wall } from '../volumes.ts';

const ZERO: Vector = [0, 0, 0];

/** The weighted mean of the items' centroids. It cannot leave the cell by round-off. */
function meanCentroid<Item extends { readonly centroid: Vector }>(
  items: readonly Item[],
  weightOf: (item: Item) => number,
): { total: number; centroid: Vector } {
  let total = 0;
  let moment = ZERO;
  for (const item of items) {
    total += weightOf(item);
    moment = add(moment, scale(item.centroid, weightOf(item)));
  }
  if (total === 0) return { total, centroid: items[0].centroid };
  const centroid = vectorOf((axis) => Math.max(-0.5, Math.min(0.5, moment[axis] / total)));
  return { total, centroid };
}

/** Both neighbours sum a face's parts in this order, and so come to the same bits. */
const byValue = (a: Face, b: Face): number =>
  a.aperture - b.aperture ||
  a.centroid[0] - b.centroid[0] ||
  a.centroid[1] - b.centroid[1] ||
  a.centroid[2] - b.centroid[2];

function sumWalls(parts: readonly Wall[]): Wall {
  const { total, centroid } = meanCentroid(parts, (wall) => wall.area);
  return {
    surface: parts[0].surface,
    area: total,
    areaVector: parts.reduce((sum, wall) => add(sum, wall.areaVector), ZERO),
    normalTensor: parts[0].normalTensor.map((_, entry) =>
      parts.reduce((sum, wall) => sum + wall.normalTensor[entry], 0),
    ),
    centroid,
  };
}

/** The runs of equal items, once they are sorted. */
function sortedGroups<Item>(items: Item[], compare: (a: Item, b: Item) => number): Item[][] {
  const groups: Item[][] = [];
  for (const item of items.sort(compare)) {
    const last = groups.at(-1);
    if (last && compare(last[0], item) === 0) last.push(item);
    else groups.push([item]);
  }
  return groups;
}

/** Adds up the fine volumes that make one coarse volume. */
export class VolumeSum {
  private readonly ratio: Vector;
  private readonly parts: { fraction: number; centroid: Vector }[] = [];
  private readonly faces: Face[] = [];
  private readonly walls: Wall[] = [];

  constructor(ratio: Vector) {
    this.ratio = ratio;
  }

  /** Adds a volume of the fine cell at `offset` in the block, with its walls but not its faces. */
  addVolume({ fraction, centroid, walls }: ControlVolume, offset: Vector): void {
    this.parts.push({ fraction, centroid: this.place(centroid, offset) });
    for (const wall of walls) {
      this.walls.push({ ...wall, centroid: this.place(wall.centroid, offset) });
    }
  }

  /** Adds a fine face that leads out of the block, to the coarse piece `neighbour`. */
  addFace({ side, aperture, centroid }: Face, offset: Vector, neighbour: number): void {
    this.faces.push({ side, neighbour, aperture, centroid: this.place(centroid, offset) });
  }

  total(): ControlVolume {
    const { ratio } = this;
    const blockCells = ratio[0] * ratio[1] * ratio[2];
    const { total, centroid } = meanCentroid(this.parts, (part) => part.fraction);
    const faces = sortedGroups(this.faces, (a, b) => a.side - b.side || a.neighbour - b.neighbour);
    return {
      fraction: Math.min(1, total / blockCells),
      centroid,
      faces: faces.map((parts) => {
        const { side, neighbour } = parts[0];
        const sum = meanCentroid(parts.sort(byValue), (face) => face.aperture);
        const aperture = Math.min(1, (sum.total * ratio[axisOfSide(side)]) / blockCells);
        return { side, neighbour, aperture, centroid: sum.centroid };
      }),
      walls: sortedGroups(this.walls, (a, b) => a.surface - b.surface).map(sumWalls),
    };
  }

  private place(centroid: Vector, offset: Vector): Vector {
    return vectorOf((axis) => (offset[axis] + 0.5 + centroid[axis]) / this.ratio[axis] - 0.5);
  }
}
