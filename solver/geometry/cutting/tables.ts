import { TENSOR_AXES } from '../../common/tensor.ts';
import { axisOfSide, signOfSide } from '../../common/vector.ts';
import { NumberList } from '../../common/number-lists.ts';
import type { CutCells } from '../cut-cells.ts';
import { MomentTableBuilder } from './moment-tables.ts';
import { AREA, AREA_VECTOR, FIRST_MOMENT, NORMAL_TENSOR, type Part, type Patch } from './part.ts';
import type { Setting } from './setting.ts';

/** An open face of a control volume, with the moments of a `Trace`. */
export interface VolumeFace {
  readonly part: Part;
  readonly side: number;
  readonly neighbour: number;
  readonly moments: readonly number[];
}

const inCell = (offset: number): number => Math.min(Math.max(offset, -0.5), 0.5);

/** Collects control volumes, in order of cell, into the tables of `CutCells`. */
export class TableBuilder {
  private readonly setting: Setting;
  private higher: MomentTableBuilder | undefined = undefined;
  private readonly columns: NumberList[] = [];
  private readonly cell = this.column();
  private readonly piece = this.column();
  private readonly fraction = this.column();
  private readonly volumeCentroid = this.column();
  private readonly firstFace = this.column();
  private readonly firstWall = this.column();
  private readonly side = this.column();
  private readonly neighbour = this.column();
  private readonly aperture = this.column();
  private readonly faceCentroid = this.column();
  private readonly surface = this.column();
  private readonly area = this.column();
  private readonly areaVector = this.column();
  private readonly normalTensor = this.column();
  private readonly wallCentroid = this.column();

  constructor(setting: Setting) {
    this.setting = setting;
  }

  /** Empties the tables for another box, and keeps their room. */
  start(): void {
    const { monomials } = this.setting;
    this.higher = monomials && new MomentTableBuilder(monomials);
    for (const column of this.columns) column.length = 0;
    this.firstFace.push(0);
    this.firstWall.push(0);
  }

  /**
   * `faces` are those of the whole cell, in order of side. `anySurface` names the wall of a volume
   * that has only one narrower than the tolerance.
   */
  addVolume(
    cell: number,
    part: Part,
    faces: readonly VolumeFace[],
    anySurface: () => number,
  ): void {
    const { sums } = part;
    const { faceAreas } = this.setting;
    this.cell.push(cell);
    this.piece.push(part.piece);
    this.fraction.push(sums[0] > 1 - 1e-14 ? 1 : sums[0]);
    this.pushCentroid(this.volumeCentroid, sums, 1);
    this.higher?.addVolume(part);
    const unclosed = [0, 0, 0];
    for (const face of faces) {
      if (face.part !== part) continue;
      const axis = axisOfSide(face.side);
      unclosed[axis] -= signOfSide(face.side) * this.addFace(face) * faceAreas[axis];
    }
    if (
      part.patches.length === 0 &&
      unclosed.some((area, axis) => Math.abs(area) > 1e-15 * faceAreas[axis])
    ) {
      part.patchOf(anySurface()).sums[AREA] = Math.hypot(...unclosed);
    }
    const { patches } = part;
    closeWith(patches, unclosed);
    if (patches.length > 1) patches.sort((a, b) => a.surface - b.surface);
    for (const patch of patches) this.addPatch(patch);
    this.firstFace.push(this.side.length);
    this.firstWall.push(this.surface.length);
  }

  build(): Pick<CutCells, 'volumes' | 'faces' | 'walls' | 'moments'> {
    return {
      ...(this.higher && { moments: this.higher.build() }),
      volumes: {
        count: this.cell.length,
        cell: new Int32Array(this.cell.toArray()),
        piece: new Int32Array(this.piece.toArray()),
        fraction: new Float64Array(this.fraction.toArray()),
        centroid: new Float64Array(this.volumeCentroid.toArray()),
        firstFace: new Int32Array(this.firstFace.toArray()),
        firstWall: new Int32Array(this.firstWall.toArray()),
      },
      faces: {
        side: new Uint8Array(this.side.toArray()),
        neighbour: new Int32Array(this.neighbour.toArray()),
        aperture: new Float64Array(this.aperture.toArray()),
        centroid: new Float64Array(this.faceCentroid.toArray()),
      },
      walls: {
        surface: new Int32Array(this.surface.toArray()),
        area: new Float64Array(this.area.toArray()),
        areaVector: new Float64Array(this.areaVector.toArray()),
        normalTensor: new Float64Array(this.normalTensor.toArray()),
        centroid: new Float64Array(this.wallCentroid.toArray()),
      },
    };
  }

  private column(): NumberList {
    const column = new NumberList();
    this.columns.push(column);
    return column;
  }

  /** Returns the aperture. */
  private addFace({ side, neighbour, moments }: VolumeFace): number {
    const isWhole = isWholeFace(moments[0], this.setting);
    const aperture = isWhole ? 1 : moments[0];
    this.higher?.addFace(side, isWhole ? undefined : moments);
    this.side.push(side);
    this.neighbour.push(neighbour);
    this.aperture.push(aperture);
    for (let axis = 0; axis < 3; axis++) {
      const order = (axis + 3 - axisOfSide(side)) % 3;
      if (order === 0) this.faceCentroid.push(signOfSide(side) / 2);
      else if (isWhole || axis >= this.setting.dimension) this.faceCentroid.push(0);
      else this.faceCentroid.push(inCell(moments[order] / aperture));
    }
    return aperture;
  }

  private addPatch({ surface, sums }: Patch): void {
    const { dimension } = this.setting;
    const x = sums[AREA_VECTOR];
    const y = sums[AREA_VECTOR + 1];
    const z = sums[AREA_VECTOR + 2];
    this.higher?.addPatch({ surface, sums });
    this.surface.push(surface);
    this.area.push(Math.max(sums[AREA], Math.sqrt(x * x + y * y + z * z)));
    this.areaVector.push(x);
    this.areaVector.push(y);
    this.areaVector.push(dimension === 3 ? z : 0);
    for (let entry = 0; entry < 6; entry++) {
      this.normalTensor.push(TENSOR_AXES[entry][1] < dimension ? sums[NORMAL_TENSOR + entry] : 0);
    }
    this.pushCentroid(this.wallCentroid, sums, FIRST_MOMENT);
  }

  /** From sums that start with the measure, and have the first moments at `first`. */
  private pushCentroid(column: NumberList, sums: readonly number[], first: number): void {
    for (let axis = 0; axis < 3; axis++) {
      column.push(axis < this.setting.dimension ? inCell(sums[first + axis] / sums[0]) : 0);
    }
  }
}

/** A face that lacks less than a wall on it could cover is whole. */
export const isWholeFace = (area: number, { tolerance }: Setting): boolean =>
  area > 1 - 8 * tolerance;

/** Gives the largest patch what is left of round-off and tolerance, so that the volume closes. */
function closeWith(patches: readonly Patch[], total: readonly number[]): void {
  if (patches.length === 0) return;
  const largest = patches.reduce((a, b) => (b.sums[AREA] > a.sums[AREA] ? b : a));
  for (let axis = 0; axis < 3; axis++) {
    let rest = total[axis];
    for (const patch of patches) if (patch !== largest) rest -= patch.sums[AREA_VECTOR + axis];
    largest.sums[AREA_VECTOR + axis] = rest;
  }
}
