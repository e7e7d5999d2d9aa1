import { axisOfSide, signOfSide } from '../../common/vector.ts';
import type { MomentTables } from '../cut-cells.ts';
import { wholeMoments } from '../moments/divergence.ts';
import type { Monomials } from '../moments/monomials.ts';
import { TRACE_SERIES } from './join.ts';
import { AREA, AREA_VECTOR, type Part, type Patch, PATCH_SERIES, VOLUME_SERIES } from './part.ts';

/** Collects the higher moments, row for row with the other tables. */
export class MomentTableBuilder {
  private readonly monomials: Monomials;
  private readonly whole: readonly number[];
  private readonly volumes: number[] = [];
  private readonly faces: number[] = [];
  private readonly walls: number[] = [];
  private readonly wallNormals: number[] = [];

  constructor(monomials: Monomials) {
    this.monomials = monomials;
    this.whole = wholeMoments(monomials);
  }

  addVolume({ sums }: Part): void {
    this.volumes.push(...sums.slice(VOLUME_SERIES));
  }

  /** From the moments of a trace on either side of the face, or none for a whole face. */
  addFace(side: number, moments: readonly number[] | undefined): void {
    const { monomials } = this;
    const axis = axisOfSide(side);
    for (const power of monomials.powers) {
      const within = monomials.indexOf(power.with(axis, 0));
      const value = moments ? moments[TRACE_SERIES + within] : this.whole[within];
      this.faces.push(value * (signOfSide(side) / 2) ** power[axis]);
    }
  }

  addPatch({ sums }: Patch): void {
    const { count, variables } = this.monomials;
    const seriesOf = (row: number, first: number): number[] =>
      this.whole.map((_, at) => (at === 0 ? first : (sums[PATCH_SERIES + row * count + at] ?? 0)));
    this.walls.push(...seriesOf(0, sums[AREA]));
    for (let axis = 0; axis < variables; axis++)
      this.wallNormals.push(...seriesOf(axis + 1, sums[AREA_VECTOR + axis]));
  }

  build(): MomentTables {
    return {
      degree: this.monomials.degree,
      volumes: new Float64Array(this.volumes),
      faces: new Float64Array(this.faces),
      walls: new Float64Array(this.walls),
      wallNormals: new Float64Array(this.wallNormals),
    };
  }
}
