import { axisOfSide, type Vector } from '../../common/vector.ts';
import { wholeMoments } from '../moments/divergence.ts';
import { addScaled, type Monomials, type Series } from '../moments/monomials.ts';
import type { ControlVolume, Face, Part, Wall } from '../volumes.ts';

/** A fine cell within its coarse one, measured from the coarse cell's centre and in its size. */
export interface Placing {
  readonly centre: Vector;
  readonly size: Vector;
}

const inCell = (offset: number): number => Math.max(-0.5, Math.min(0.5, offset));

/** Adds up the measures and moments of fine volumes, faces or walls. */
class PartSum {
  /** The measure, then its first moments. */
  private readonly sums = [0, 0, 0, 0];
  private series: Series[] | undefined = undefined;
  private readonly monomials: Monomials | undefined;

  constructor(monomials: Monomials | undefined) {
    this.monomials = monomials;
  }

  get measure(): number {
    return this.sums[0];
  }

  /** It cannot leave the cell by round-off. */
  get centroid(): Vector {
    const { sums } = this;
    const measure = sums[0] || 1;
    return [inCell(sums[1] / measure), inCell(sums[2] / measure), inCell(sums[3] / measure)];
  }

  add(
    { centroid, moments }: Part,
    measure: number,
    { centre, size }: Placing,
    side?: number,
  ): void {
    const { sums, monomials } = this;
    sums[0] += measure;
    for (let axis = 0; axis < 3; axis++)
      sums[1 + axis] += measure * (centre[axis] + centroid[axis] * size[axis]);
    if (!monomials) return;
    const own = moments ?? [wholeMoments(monomials, side)];
    this.series ??= own.map((series) => series.map(() => 0));
    this.series.forEach((sum, index) =>
      addScaled(sum, monomials.moved(monomials.scaled(own[index], size), centre), 1),
    );
  }

  moments(factor: number): Series[] | undefined {
    return this.series?.map((series) => series.map((moment) => factor * moment));
  }
}

interface FaceSum {
  readonly side: number;
  readonly neighbour: number;
  readonly sum: PartSum;
}

interface WallSum {
  readonly surface: number;
  readonly sum: PartSum;
  readonly areaVector: [number, number, number];
  readonly normalTensor: number[];
}

/** Adds up the fine volumes that make one coarse volume. */
export class VolumeSum {
  private readonly ratio: Vector;
  private readonly monomials: Monomials | undefined;
  private readonly volume: PartSum;
  /** In order of side and neighbour. */
  private readonly faces: FaceSum[] = [];
  private readonly walls: WallSum[] = [];

  constructor(ratio: Vector, monomials: Monomials | undefined) {
    this.ratio = ratio;
    this.monomials = monomials;
    this.volume = new PartSum(monomials);
  }

  /** Adds a fine volume with its walls, but not its faces. */
  addVolume(volume: ControlVolume, placing: Placing): void {
    this.volume.add(volume, volume.fraction, placing);
    for (const wall of volume.walls) {
      const { sum, areaVector, normalTensor } = this.wallOf(wall.surface);
      sum.add(wall, wall.area, placing);
      for (let axis = 0; axis < 3; axis++) areaVector[axis] += wall.areaVector[axis];
      for (let entry = 0; entry < 6; entry++) normalTensor[entry] += wall.normalTensor[entry];
    }
  }

  /** Adds a fine face that leads out of the block, to the coarse piece `neighbour`. */
  addFace(face: Face, placing: Placing, neighbour: number): void {
    this.faceOf(face.side, neighbour).sum.add(face, face.aperture, placing, face.side);
  }

  total(): ControlVolume {
    const { ratio, volume } = this;
    const share = 1 / (ratio[0] * ratio[1] * ratio[2]);
    return {
      fraction: Math.min(1, share * volume.measure),
      centroid: volume.centroid,
      moments: volume.moments(share),
      faces: this.faces.map(({ side, neighbour, sum }): Face => {
        const faceShare = share * ratio[axisOfSide(side)];
        const aperture = Math.min(1, faceShare * sum.measure);
        return {
          side,
          neighbour,
          aperture,
          centroid: sum.centroid,
          moments: sum.moments(faceShare),
        };
      }),
      walls: this.walls.map(({ surface, sum, areaVector, normalTensor }): Wall => ({
        surface,
        area: sum.measure,
        areaVector,
        normalTensor,
        centroid: sum.centroid,
        moments: sum.moments(1),
      })),
    };
  }

  private faceOf(side: number, neighbour: number): FaceSum {
    const { faces } = this;
    let at = 0;
    for (; at < faces.length; at++) {
      const order = faces[at].side - side || faces[at].neighbour - neighbour;
      if (order === 0) return faces[at];
      if (order > 0) break;
    }
    faces.splice(at, 0, { side, neighbour, sum: new PartSum(this.monomials) });
    return faces[at];
  }

  private wallOf(surface: number): WallSum {
    const { walls } = this;
    let at = 0;
    while (at < walls.length && walls[at].surface < surface) at++;
    if (walls.at(at)?.surface !== surface) {
      const sum = new PartSum(this.monomials);
      walls.splice(at, 0, {
        surface,
        sum,
        areaVector: [0, 0, 0],
        normalTensor: [0, 0, 0, 0, 0, 0],
      });
    }
    return walls[at];
  }
}
