import type { Composite } from '../../composite/composite.ts';
import { Diffusion } from '../../composite/diffusion.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { maxAll, sumAll } from '../../parallel/communicator.ts';
import { together } from '../../parallel/together.ts';
import type { Range } from '../shared/extremes.ts';
import type { Tracer } from './flow-case.ts';
import type { FlowParts } from './parts.ts';
import { conserve } from './transport/conserve.ts';
import type { Carried } from './transport/transport.ts';

interface Member extends Carried {
  readonly tracer: Tracer;
  readonly index: number;
  readonly diffusion?: Diffusion;
  /** For each own patch, whether the boundary gives its value. */
  readonly isHeld: (boundary: number) => boolean;
}

/** Advects and diffuses the density and the scalars. Methods are collective. */
export class Tracers {
  private readonly parts: FlowParts;
  private readonly composite: Composite;
  private readonly members: readonly Member[];
  private readonly profiles: ValueArray;
  private readonly advection: ValueArray;
  private readonly rate: ValueArray;
  private readonly onPatches: Float64Array;

  constructor(parts: FlowParts) {
    const { flowCase, composite } = parts;
    const isAny = Number(flowCase.tracers.length > 0);
    this.parts = parts;
    this.composite = composite;
    this.profiles = composite.nodeValues(flowCase.tracers.length * (1 + composite.dimension));
    this.advection = composite.nodeValues(isAny);
    this.rate = composite.nodeValues(isAny);
    this.onPatches = new Float64Array(composite.patches.count);
    this.members = flowCase.tracers.map((tracer, index) => this.memberOf(tracer, index));
  }

  advance(time: number, dt: number): void {
    const { transport, state, flowCase } = this.parts;
    for (const member of this.members) transport.predict(member, state.velocity, dt);
    if (!flowCase.hasVariableDensity) this.noteMassOutflows(() => flowCase.setup.physics.density);
    for (const member of this.members) {
      const { history } = this.parts;
      history.entered[member.index] +=
        this.advect(member, time, dt) + this.diffuse(member, time, dt);
    }
  }

  private memberOf(tracer: Tracer, index: number): Member {
    const { flowCase, state, boundaries, discretisation, counts } = this.parts;
    const width = 1 + this.composite.dimension;
    const isHeld = (boundary: number): boolean => {
      const condition = boundaries.conditionOf(boundary);
      return (
        condition.type === 'inflow' ||
        (condition.type !== 'outflow' && tracer.valueOn(condition) !== undefined)
      );
    };
    const material = { capacity: 1, onFaces: tracer.diffusivity, onPatches: tracer.diffusivity };
    return {
      tracer,
      index,
      isHeld,
      values: state.tracers.component(index),
      push: state.tracerPush.component(index),
      profile: this.profiles.component(index * width, width),
      isLimited: flowCase.isLimited,
      diffusion:
        tracer.diffusivity > 0
          ? new Diffusion(discretisation, { isGrounded: isHeld, material, counts })
          : undefined,
    };
  }

  /** Sets `advection`, and returns how much of the tracer it brings in. */
  private advect(member: Member, time: number, dt: number): number {
    const { transport, boundaries, projection, flowCase } = this.parts;
    const { openPatches, discharges } = transport.currents;
    const { onPatches, advection, composite } = this;
    boundaries.moveTo(time + dt / 2);
    for (const patch of openPatches) onPatches[patch] = boundaries.tracers.get(patch, member.index);
    transport.carry(member, advection, {
      dt,
      onPatches,
      bounds: flowCase.isLimited ? this.boundsOf(member) : undefined,
    });
    const inflowOf = (patch: number): number => -discharges[patch] * onPatches[patch];
    conserve(
      projection.regions,
      advection,
      composite.nodes.volumes,
      projection.sumByRegion(openPatches, inflowOf),
    );
    if (flowCase.hasVariableDensity && member.index === 0)
      this.noteMassOutflows((patch) => onPatches[patch]);
    return (
      dt *
      sumAll(composite.communicator, [
        openPatches.reduce((sum, patch) => sum + inflowOf(patch), 0),
      ])[0]
    );
  }

  /** Takes the tracer through the step, and returns what its source and diffusion have added. */
  private diffuse(member: Member, time: number, dt: number): number {
    const { discretisation, stepper, flowCase } = this.parts;
    const { vectors, volumes } = discretisation;
    const { values: field, push, diffusion, tracer } = member;
    const { rate, advection } = this;
    let gain = tracer.source ? dt * this.sampleSource(tracer, time + dt / 2) : 0;
    const ofSource = Number(tracer.source !== undefined);
    if (!diffusion) {
      if (tracer.source) vectors.combine(push, [1, rate]);
      vectors.combine(field, [1, field], [dt, advection], [ofSource * dt, push]);
      return gain;
    }
    const trend = member.profile.component(1);
    vectors.combine(rate, [ofSource, rate], [1, advection]);
    vectors.combine(trend, [1, advection], [1, push]);
    vectors.combine(push, [-1 / dt, field], [-1, advection]);
    const subject = `${tracer.name} in the step from t = ${Number(time.toPrecision(6))} s`;
    const { tolerance } = flowCase.setup.numerics;
    const prepare = (stage: { time: number }): void => this.setBoundary(member, stage.time);
    const finish = ({ weight }: { weight: number }): void => {
      gain -= weight * dt * this.diffusedOut(diffusion, field);
      diffusion.solver.conserve(field);
    };
    stepper.advance(
      { diffusion, field, masses: volumes, rate, trend, subject, tolerance, prepare, finish },
      time,
      dt,
    );
    vectors.combine(push, [1, push], [1 / dt, field]);
    return gain;
  }

  /** Sets `rate` from the tracers half a step on, and returns its integral. */
  private sampleSource({ source }: Tracer, time: number): number {
    const { sampler, discretisation, flowCase } = this.parts;
    const names = flowCase.tracers.flatMap(({ name }) => [
      name,
      ...flowCase.axes.map((axis) => `${name} ${axis}`),
    ]);
    together(this.composite.communicator, () =>
      sampler.sample(source!, sampler.centroids, this.rate, time, { values: this.profiles, names }),
    );
    return discretisation.vectors.dots(this.rate, [discretisation.volumes])[0];
  }

  private setBoundary({ values, index, isHeld }: Member, time: number): void {
    const { boundaries } = this.parts;
    const { nodes, patches } = this.composite;
    const given = boundaries.tracers.component(index).entries;
    boundaries.moveTo(time);
    for (const { first, count } of patches.stretches.filter(({ boundary }) => isHeld(boundary))) {
      values.entries.set(given.subarray(first, first + count), nodes.total + first);
    }
  }

  private diffusedOut(diffusion: Diffusion, field: ValueArray): number {
    diffusion.patchOutflows(field, this.onPatches);
    return sumAll(this.composite.communicator, [
      this.onPatches.reduce((sum, outflow) => sum + outflow, 0),
    ])[0];
  }

  /** All that the tracer has been, and all that is coming in. */
  private boundsOf({ tracer }: Member): Range {
    const { history, transport } = this.parts;
    const { openPatches, discharges } = transport.currents;
    let [least, greatest] = history.ranges[tracer.name];
    for (const patch of openPatches) {
      if (discharges[patch] >= 0) continue;
      least = Math.min(least, this.onPatches[patch]);
      greatest = Math.max(greatest, this.onPatches[patch]);
    }
    const [negatedLeast, overall] = maxAll(this.composite.communicator, [-least, greatest]);
    return [-negatedLeast, overall];
  }

  private noteMassOutflows(densityOn: (patch: number) => number): void {
    const { history, transport } = this.parts;
    const { openPatches, discharges } = transport.currents;
    const own = history.massOutflows.map(() => 0);
    for (const patch of openPatches)
      own[this.composite.patches.boundaries[patch]] += densityOn(patch) * discharges[patch];
    history.massOutflows = [...sumAll(this.composite.communicator, own)];
  }
}
