import type { Composite } from '../../../composite/composite.ts';
import { shareOfLow } from '../../../composite/stencils/interpolation.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import { IntegerList, NumberList } from '../../../common/number-lists.ts';
import type { Currents } from './currents.ts';

/** Neighbouring densities in a greater ratio than this are not resolved. */
const SHARP_RATIO = 1.5;

/**
 * The own faces across which the density jumps. Velocities meet there by their masses, to first order.
 * Mixed by volume, a fast light fluid would hand its speed to a heavy one, and so make energy.
 */
export class Interfaces {
  /** Marks the ends of those faces. */
  readonly isTouching: Uint8Array;
  private readonly composite: Composite;
  private readonly faces = new IntegerList();
  /** By row: the share of the low end's velocity in the face's. */
  private readonly shares = new NumberList();
  /** By row: what the face brings its downwind node each second by mass, less that by volume. */
  private readonly extras = new NumberList();
  private density: Float64Array = new Float64Array();
  private masses?: Float64Array;

  constructor(composite: Composite) {
    this.composite = composite;
    this.isTouching = new Uint8Array(composite.nodes.total);
  }

  /** The density's halo must be filled. */
  find({ entries: density }: ValueArray): void {
    const { low, high, count } = this.composite.faces;
    this.density = density;
    this.isTouching.fill(0);
    this.faces.length = this.shares.length = 0;
    for (let face = 0; face < count; face++) {
      const below = density[low[face]];
      const above = density[high[face]];
      if (below < SHARP_RATIO * above && above < SHARP_RATIO * below) continue;
      const share = shareOfLow(this.composite, face);
      this.faces.push(face);
      this.isTouching[low[face]] = this.isTouching[high[face]] = 1;
      this.shares.push((share * below) / (share * below + (1 - share) * above));
    }
  }

  flatten(slopes: ValueArray): void {
    this.forEach((_face, low, high) => {
      for (let axis = 0; axis < slopes.components; axis++) {
        slopes.set(low, axis, 0);
        slopes.set(high, axis, 0);
      }
    });
  }

  /** Sets the speeds of the faces along one axis from that component in the nodes. */
  meet(axis: number, component: ValueArray, speeds: ValueArray): void {
    this.forEach((face, low, high, row) => {
      if (this.composite.axisOf(face) !== axis) return;
      const share = this.shares.entries[row];
      speeds.entries[face] = share * component.get(low) + (1 - share) * component.get(high);
    });
  }

  /** Comes once the currents have been measured, and before the density changes. */
  weighInflows({ speeds, courant }: Currents, dt: number): void {
    const { density, composite } = this;
    const { volumes, total } = composite.nodes;
    const masses = (this.masses ??= new Float64Array(total));
    const dischargeOf = (face: number): number =>
      Math.abs(speeds.get(face)) * composite.faces.areas[face];
    this.extras.length = 0;
    this.forEachCrossing(speeds, (_face, _from, to) => (masses[to] = density[to] * volumes[to]));
    this.forEachCrossing(speeds, (face, from, to) => {
      masses[to] += dt * dischargeOf(face) * (density[from] - density[to]);
    });
    this.forEachCrossing(speeds, (face, from, to) => {
      const isKept = to < composite.nodes.count && courant.get(to) <= 1;
      const extra = density[from] / masses[to] - 1 / volumes[to];
      this.extras.push(isKept ? dischargeOf(face) * extra : 0);
    });
  }

  /** Takes the divergence filter out of a component's fluxes. */
  carry(profile: ValueArray, speeds: ValueArray, fluxes: ValueArray): void {
    this.forEachCrossing(speeds, (face, from) => {
      fluxes.entries[face] = speeds.get(face) * profile.get(from);
    });
  }

  /** Turns a component's rate of change by volume into that by mass. */
  addInertia(values: ValueArray, speeds: ValueArray, fluxes: ValueArray, rate: ValueArray): void {
    this.forEachCrossing(speeds, (face, _from, to, row) => {
      const extra = this.extras.entries[row];
      if (extra !== 0)
        rate.entries[to] += extra * (fluxes.get(face) / speeds.get(face) - values.get(to));
    });
  }

  private forEach(visit: (face: number, low: number, high: number, row: number) => void): void {
    const { low, high } = this.composite.faces;
    for (let row = 0; row < this.faces.length; row++) {
      const face = this.faces.entries[row];
      visit(face, low[face], high[face], row);
    }
  }

  private forEachCrossing(
    speeds: ValueArray,
    visit: (face: number, from: number, to: number, row: number) => void,
  ): void {
    this.forEach((face, low, high, row) =>
      speeds.get(face) > 0 ? visit(face, low, high, row) : visit(face, high, low, row),
    );
  }
}
