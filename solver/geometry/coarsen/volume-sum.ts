import { add, axisOfSide, scale, type Vector, vectorOf, ZERO } from '../../common/vector.ts';
import { wholeMoments } from '../moments/divergence.ts';
import { addScaled, type Monomials, type Series } from '../moments/monomials.ts';
import type { ControlVolume, Face, Part, Wall } from '../volumes.ts';

/** The weighted mean of the items' centroids. It cannot leave the cell by round-off. */
function meanCentroid<Item extends Part>(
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

function sumMoments(parts: readonly Part[], factor: number): Series[] | undefined {
  const sums = parts[0].moments?.map((series) => series.map(() => 0));
  for (const { moments = [] } of parts) {
    sums?.forEach((sum, index) => addScaled(sum, moments[index], factor));
  }
  return sums;
}

/** `share` is a whole fine face's part of the coarse one. */
function sumFaces(parts: Face[], share: number): Face {
  const { side, neighbour } = parts[0];
  const { total, centroid } = meanCentroid(parts.sort(byValue), (face) => face.aperture);
  const aperture = Math.min(1, share * total);
  return { side, neighbour, aperture, centroid, moments: sumMoments(parts, share) };
}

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
    moments: sumMoments(parts, 1),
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
  private readonly monomials: Monomials | undefined;
  private readonly parts: (Part & { fraction: number })[] = [];
  private readonly faces: Face[] = [];
  private readonly walls: Wall[] = [];

  constructor(ratio: Vector, monomials: Monomials | undefined) {
    this.ratio = ratio;
    this.monomials = monomials;
  }

  /** Adds a volume of the fine cell at `offset` in the block, with its walls but not its faces. */
  addVolume(volume: ControlVolume, offset: Vector): void {
    this.parts.push({ fraction: volume.fraction, ...this.placed(volume, offset) });
    for (const wall of volume.walls) this.walls.push({ ...wall, ...this.placed(wall, offset) });
  }

  /** Adds a fine face that leads out of the block, to the coarse piece `neighbour`. */
  addFace(face: Face, offset: Vector, neighbour: number): void {
    const { side, aperture } = face;
    this.faces.push({ side, neighbour, aperture, ...this.placed(face, offset, side) });
  }

  total(): ControlVolume {
    const { ratio } = this;
    const share = 1 / (ratio[0] * ratio[1] * ratio[2]);
    const { total, centroid } = meanCentroid(this.parts, (part) => part.fraction);
    const faces = sortedGroups(this.faces, (a, b) => a.side - b.side || a.neighbour - b.neighbour);
    return {
      fraction: Math.min(1, share * total),
      centroid,
      moments: sumMoments(this.parts, share),
      faces: faces.map((parts) => sumFaces(parts, share * ratio[axisOfSide(parts[0].side)])),
      walls: sortedGroups(this.walls, (a, b) => a.surface - b.surface).map(sumWalls),
    };
  }

  /** A fine volume, wall or face on `side`, measured from the coarse cell's centre, in its size. */
  private placed(part: Part, offset: Vector, side?: number): Part {
    const { monomials, ratio } = this;
    const centre = vectorOf((axis) => (offset[axis] + 0.5) / ratio[axis] - 0.5);
    const centroid = vectorOf((axis) => centre[axis] + part.centroid[axis] / ratio[axis]);
    if (!monomials) return { centroid };
    const shrink = vectorOf((axis) => 1 / ratio[axis]);
    const own = part.moments ?? [wholeMoments(monomials, side)];
    const moments = own.map((series) => monomials.moved(monomials.scaled(series, shrink), centre));
    return { centroid, moments };
  }
}
