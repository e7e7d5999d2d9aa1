import type { Composite } from '../../composite/composite.ts';
import { Diffusion } from '../../composite/diffusion.ts';
import type { Stage } from '../../composite/implicit-step.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { maxAll } from '../../parallel/communicator.ts';
import { joinRanges, type Range, rangeFinder } from '../shared/extremes.ts';
import type { Accounts } from './accounts.ts';
import { Mixing } from './coastal/mixing.ts';
import { type Feed, feedOf } from './feed.ts';
import { inStepFrom, type Tracer } from './flow-case.ts';
import type { FlowParts } from './parts.ts';
import { confine, cutOff } from './transport/confine.ts';
import type { Carried } from './transport/transport.ts';

const LEAST_VARIATION = 1e-3;

interface Member extends Carried {
  readonly tracer: Tracer;
  readonly mixing?: Mixing;
  readonly diffusion?: Diffusion;
  readonly feed?: Feed;
  /** Whether a boundary gives its value. */
  readonly isHeld: (boundary: number) => boolean;
}

/** Advects and diffuses the density and the scalars. Methods are collective. */
export class Tracers {
  /** The indices of all but a density that follows from the scalars. */
  readonly carried: readonly number[];
  private readonly parts: FlowParts;
  private readonly accounts: Accounts;
  private readonly composite: Composite;
  private readonly members: readonly Member[];
  private readonly profiles: ValueArray;
  private readonly advection: ValueArray;
  private readonly rate: ValueArray;
  private readonly trend: ValueArray;
  private readonly onPatches: Float64Array;
  private readonly rangeOf;

  constructor(parts: FlowParts, accounts: Accounts) {
    const { flowCase, composite } = parts;
    const isAny = Number(flowCase.tracers.length > 0);
    this.parts = parts;
    this.accounts = accounts;
    this.composite = composite;
    this.profiles = composite.nodeValues(flowCase.tracers.length * (1 + composite.dimension));
    this.advection = composite.nodeValues(isAny);
    this.rate = composite.nodeValues(isAny);
    this.trend = composite.nodeValues(isAny);
    this.onPatches = new Float64Array(composite.patches.count);
    this.rangeOf = rangeFinder(composite);
    this.carried = [...flowCase.tracers.keys()].slice(flowCase.densityOfScalars ? 1 : 0);
    this.members = this.carried.map((index) => this.memberOf(flowCase.tracers[index], index));
  }

  advance(time: number, dt: number): void {
    const { transport, state, flowCase } = this.parts;
    for (const member of this.members) transport.predict(member, state.velocity, { time, dt });
    if (!flowCase.hasVariableInertia)
      this.accounts.noteDischarges(() => flowCase.setup.physics.density, dt);
    for (const member of this.members) {
      this.advect(member, time, dt);
      this.feed(member, time, dt);
      if (member.diffusion) this.diffuse(member, member.diffusion, { time, dt });
      else this.stepExplicitly(member, dt);
    }
    this.deriveDensity();
  }

  deriveDensity(): void {
    const { flowCase, sampler, state } = this.parts;
    if (!flowCase.densityOfScalars) return;
    const names = flowCase.tracers.slice(1).map(({ name }) => name);
    const scalars = { values: state.all.component(1, names.length || 1), names };
    sampler.evaluate(flowCase.densityOfScalars, sampler.positions, state.density, {
      time: 0,
      state: scalars,
    });
  }

  private memberOf(tracer: Tracer, index: number): Member {
    const { flowCase, state, boundaries, discretisation, smagorinsky, counts } = this.parts;
    const width = 1 + this.composite.dimension;
    const isHeld = (boundary: number): boolean => {
      const condition = boundaries.conditionOf(boundary);
      return (
        condition.type === 'inflow' ||
        (condition.type !== 'outflow' && tracer.valueOn(condition) !== undefined)
      );
    };
    const isScalar = tracer.name !== 'density';
    const mixing = isScalar
      ? Mixing.of(discretisation, tracer.diffusivity, smagorinsky)
      : undefined;
    return {
      tracer,
      index,
      isHeld,
      values: state.tracers.component(index),
      push: state.tracerPush.component(index),
      profile: this.profiles.component(index * width, width),
      isLimited: flowCase.isLimited,
      feed: feedOf(this.parts, tracer, this.profiles),
      mixing,
      diffusion:
        mixing &&
        new Diffusion(discretisation, {
          isGrounded: isHeld,
          material: mixing.material(1),
          coarsenings: mixing.coarsenings,
          counts,
        }),
    };
  }

  private advect(member: Member, time: number, dt: number): void {
    const { transport, boundaries, flowCase, currents } = this.parts;
    const { onPatches, advection, accounts } = this;
    boundaries.moveTo(time + dt / 2);
    for (const patch of currents.openPatches)
      onPatches[patch] = boundaries.tracers.get(patch, member.index);
    transport.carry(member, advection, {
      dt,
      onPatches,
      bounds: flowCase.isLimited ? this.boundsOf(member) : undefined,
    });
    accounts.noteAdvection(member.index, advection, onPatches, dt);
    if (flowCase.hasVariableInertia && member.index === 0)
      accounts.noteDischarges((patch) => onPatches[patch], dt);
  }

  private feed({ feed, index, values }: Member, time: number, dt: number): void {
    if (!feed) return;
    feed({ index, values, others: this.advection, time, dt }, this.rate);
    this.accounts.noteSource(index, this.rate, dt);
  }

  private stepExplicitly({ values, push, feed }: Member, dt: number): void {
    const { vectors } = this.parts.discretisation;
    if (feed) vectors.combine(push, [1, this.rate]);
    vectors.combine(values, [1, values], [dt, this.advection], [dt, push]);
  }

  private diffuse(
    member: Member,
    diffusion: Diffusion,
    { time, dt }: { time: number; dt: number },
  ): void {
    const { discretisation, stepper, flowCase } = this.parts;
    const { vectors, volumes: masses } = discretisation;
    const { values: field, push, tracer, index, mixing } = member;
    const { rate, trend, advection, onPatches } = this;
    const fed = member.feed ? this.rangeOf(rate) : [0, 0];
    vectors.combine(rate, [member.feed ? 1 : 0, rate], [1, advection]);
    vectors.combine(trend, [1, advection], [1, push]);
    vectors.combine(push, [-1 / dt, field], [-1, advection]);
    if (mixing?.changes) {
      mixing.renew();
      diffusion.update(mixing.material(1));
    }
    const subject = inStepFrom(tracer.name, time);
    const tolerance = flowCase.setup.numerics.tolerance * this.variationOf(tracer);
    const isEager = flowCase.seeksSteadyState;
    const prepare = (stage: Stage): void => this.setBoundary(member, stage.time);
    const finish = ({ weight }: Stage): void => {
      diffusion.conserve(field);
      diffusion.patchOutflows(field, onPatches);
      this.accounts.noteDiffusion(index, onPatches, weight * dt);
    };
    stepper.advance(
      { diffusion, field, masses, rate, trend, subject, tolerance, isEager, prepare, finish },
      time,
      dt,
    );
    if (flowCase.isLimited)
      this.keepBounds(member, dt * Math.min(0, fed[0]), dt * Math.max(0, fed[1]));
    vectors.combine(push, [1, push], [1 / dt, field]);
  }

  /** Diffusion makes no value beyond those so far, the boundaries' and what the sources have added. */
  private keepBounds(member: Member, loss: number, gain: number): void {
    const { nodes, patches } = this.composite;
    const { values, isHeld } = member;
    const held = patches.stretches
      .filter(({ boundary }) => isHeld(boundary))
      .map(({ first, count }) =>
        values.entries.subarray(nodes.total + first, nodes.total + first + count),
      );
    const [least, greatest] = this.boundsOf(member, held);
    const bounds: Range = [least + loss, greatest + gain];
    const widened = joinRanges(bounds, this.rangeOf(values));
    if (widened[0] >= bounds[0] && widened[1] <= bounds[1]) return;
    // A level with steps of its own may hold no front, and the totals are restored after those steps.
    if (this.parts.rim) cutOff(values, nodes.count, bounds);
    else confine(this.parts.projection.regions, values, nodes.volumes, bounds);
  }

  /** Seawater's temperature and salinity vary by a small share of their size, and that is what counts. */
  private variationOf({ name }: Tracer): number {
    const { flowCase, history } = this.parts;
    const [least, greatest] = history.ranges[name];
    if (!flowCase.densityOfScalars || least <= 0) return 1;
    return Math.max(LEAST_VARIATION, (greatest - least) / greatest);
  }

  private setBoundary({ values, index, isHeld }: Member, time: number): void {
    const { boundaries } = this.parts;
    const { nodes, patches } = this.composite;
    const given = boundaries.tracers.component(index).entries;
    boundaries.moveTo(time);
    this.parts.rim?.set(values, index, time);
    for (const { first, count } of patches.stretches.filter(({ boundary }) => isHeld(boundary))) {
      values.entries.set(given.subarray(first, first + count), nodes.total + first);
    }
  }

  /** All that the tracer has been, all that is coming in, and any further values. */
  private boundsOf({ tracer, index }: Member, further: readonly Float64Array[] = []): Range {
    const { history, transport, boundaries } = this.parts;
    const { openPatches, discharges } = transport.currents;
    let [least, greatest] = history.ranges[tracer.name];
    const include = (value: number): void => {
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
    };
    for (const patch of openPatches)
      if (discharges[patch] < 0) include(boundaries.tracers.get(patch, index));
    for (const values of further) values.forEach(include);
    const [negatedLeast, overall] = maxAll(this.composite.communicator, [-least, greatest]);
    return [-negatedLeast, overall];
  }
}
