import type { Composite } from '../../../composite/composite.ts';
import type { Discretisation } from '../../../composite/discretisation.ts';
import { Slopes } from '../../../composite/stencils/slopes.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import { span } from '../../../kernel/ports.ts';
import type { Range } from '../../shared/extremes.ts';
import type { Register } from '../subcycle/register.ts';
import type { Rim } from '../subcycle/rim.ts';
import type { Currents } from './currents.ts';
import type { FaceSweep } from './face-sweep.ts';
import { Flushing } from './flushing.ts';
import { Interfaces } from './interfaces.ts';
import {
  allowExcess,
  carryExcess,
  carryUpwind,
  carryWithinBounds,
  meetAtFace,
  takeHalfStep,
  toRate,
} from './transport.kernel.ts';

/** The share of the jump at a face that the divergence filter takes away in a step. */
const FILTER = 1 / 32;

/** A field that the flow carries. */
export interface Carried {
  /** Its place among the tracers and the velocity's components. */
  readonly index: number;
  readonly values: ValueArray;
  readonly push: ValueArray;
  /** Its value half a step on, and then its slopes. */
  readonly profile: ValueArray;
  readonly isLimited: boolean;
  /** For a component of the velocity, its axis. */
  readonly axis?: number;
}

export interface Passage {
  readonly dt: number;
  /** What comes in through each open patch. The rest is set to what leaves. */
  readonly onPatches: Float64Array;
  /** If given, the field stays within these. */
  readonly bounds?: Range;
}

export interface TransportContext {
  readonly discretisation: Discretisation;
  readonly faces: FaceSweep;
  readonly currents: Currents;
  readonly rim?: Rim;
  readonly register?: Register;
}

/** Second-order upwind advection (Barad et al. 2008, section 3.5). Methods are collective. */
export class Transport {
  readonly currents: Currents;
  private readonly discretisation: Discretisation;
  private readonly composite: Composite;
  private readonly rim?: Rim;
  private readonly register?: Register;
  readonly slopes: Slopes;
  readonly interfaces: Interfaces;
  private readonly flushing: Flushing;
  private readonly fluxes: ValueArray;
  private readonly shares: ValueArray;
  private readonly axes: readonly number[];
  private readonly loops;

  constructor({ discretisation, faces, currents, rim, register }: TransportContext) {
    const { composite } = discretisation;
    const { engine, dimension } = composite;
    this.discretisation = discretisation;
    this.composite = composite;
    this.currents = currents;
    this.rim = rim;
    this.register = register;
    this.slopes = new Slopes(composite);
    this.interfaces = new Interfaces(composite);
    this.flushing = new Flushing(composite, currents);
    this.fluxes = currents.parts.component(0);
    this.shares = composite.nodeValues();
    this.shares.entries.fill(1);
    this.axes = [0, 1, 2].slice(0, dimension);
    this.loops = {
      halfStep: engine.loop(takeHalfStep, dimension),
      meet: faces.loop(meetAtFace, {}),
      upwind: faces.loop(carryUpwind, { isFiltered: false }),
      filtered: faces.loop(carryUpwind, { isFiltered: true }),
      excess: faces.loop(carryExcess, {}),
      bounded: faces.loop(carryWithinBounds, {}),
      allow: engine.loop(allowExcess, undefined),
      rate: engine.loop(toRate, undefined),
    };
  }

  /** Sets a field's profile. An incompressible velocity has no jump along its own axis. */
  predict(
    { index, values, push, profile, isLimited, axis }: Carried,
    velocity: ValueArray,
    { time, dt }: { time: number; dt: number },
  ): void {
    const { composite } = this;
    const slopes = profile.component(1, composite.dimension);
    composite.halo.fill(values);
    this.rim?.set(values, index, time);
    this.rim?.set(profile.component(0), index, time + dt / 2);
    this.slopes.find(
      values,
      slopes,
      this.axes.map((other) => isLimited && other !== axis),
    );
    if (axis !== undefined) this.interfaces.flatten(slopes);
    this.loops.halfStep(span(0, composite.nodes.count), {
      values,
      velocity,
      push,
      slopes,
      halfway: profile,
      dt,
    });
    composite.halo.fill(profile);
  }

  /** Sets the currents' speeds along one axis from that component's profile. */
  meetAtFaces(axis: number, profile: ValueArray): void {
    this.loops.meet(axis, { profile, speeds: this.currents.speeds });
    this.interfaces.meet(axis, profile, this.currents.speeds);
  }

  /** Comes once the currents are free of divergence. */
  prepare(dt: number): void {
    this.currents.measure(dt);
    this.flushing.findNodes();
    this.interfaces.weighInflows(this.currents, dt);
    this.register?.note(this.currents.speeds, dt);
  }

  /** Writes a predicted field's rate of change by advection. */
  carry(field: Carried, rate: ValueArray, { dt, onPatches, bounds }: Passage): void {
    const { composite, currents, fluxes, flushing } = this;
    const { values } = field;
    if (bounds) this.carryBounded(field, bounds, dt);
    else this.carryFreely(field, dt);
    for (const patch of currents.openPatches) {
      if (currents.discharges[patch] < 0) continue;
      onPatches[patch] = bounds
        ? values.get(composite.patches.nodes[patch])
        : this.valueOnPatch(field.profile, patch);
    }
    flushing.apply({ values, fluxes, onPatches });
    this.register?.note(fluxes, dt, field.index);
    this.discretisation.outflow.apply(fluxes, rate);
    for (const patch of currents.openPatches) {
      rate.entries[composite.patches.nodes[patch]] += currents.discharges[patch] * onPatches[patch];
    }
    const { volumes } = this.discretisation;
    this.loops.rate(span(0, composite.nodes.count), {
      rate,
      values,
      divergence: currents.divergence,
      volumes,
    });
    flushing.setRates(values, rate, dt);
    if (field.axis !== undefined) this.interfaces.addInertia(values, currents.speeds, fluxes, rate);
  }

  valueOnPatch(profile: ValueArray, patch: number): number {
    const { composite } = this;
    const node = composite.patches.nodes[patch];
    let value = profile.get(node);
    for (const axis of this.axes) {
      value +=
        profile.get(node, 1 + axis) *
        (composite.patches.centroids[3 * patch + axis] - composite.position(node, axis));
    }
    return value;
  }

  private carryFreely({ profile, axis: own }: Carried, dt: number): void {
    const { loops, fluxes } = this;
    const bindings = { profile, speeds: this.currents.speeds, fluxes, filterRate: FILTER / dt };
    for (const axis of this.axes) (axis === own ? loops.filtered : loops.upwind)(axis, bindings);
    if (own !== undefined) this.interfaces.carry(profile, this.currents.speeds, fluxes);
  }

  private carryBounded({ values, profile }: Carried, [least, greatest]: Range, dt: number): void {
    const { composite, loops, shares, fluxes } = this;
    const { speeds, parts, leaving, courant } = this.currents;
    const { volumes } = this.discretisation;
    const bindings = { profile, values, speeds, least, greatest };
    for (const axis of this.axes) loops.excess(axis, { ...bindings, fluxes: parts });
    leaving.apply(parts, shares);
    loops.allow(span(0, composite.nodes.count), {
      values,
      volumes,
      courant,
      shares,
      least,
      greatest,
      dt,
    });
    composite.halo.fill(shares);
    for (const axis of this.axes) loops.bounded(axis, { ...bindings, shares, fluxes });
  }
}
