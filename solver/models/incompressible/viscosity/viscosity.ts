import { Diffusion, type Material } from '../../../composite/diffusion.ts';
import type { Discretisation } from '../../../composite/discretisation.ts';
import { type ImplicitStepper, STAGE_SHARE } from '../../../composite/implicit-step.ts';
import { isSide } from '../../../composite/patches.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import type { LinearCounts } from '../../../linear/counts.ts';
import { anyRank } from '../../../parallel/communicator.ts';
import { BedDrag, dragOf } from '../coastal/bed-drag.ts';
import type { Mixing } from '../coastal/mixing.ts';
import type { PatchContext } from '../coastal/patch-values.ts';
import { type FlowCase, inStepFrom } from '../flow-case.ts';
import { Inertia } from './inertia.ts';
import { componentsOf, type History } from '../state.ts';
import type { Rim } from '../subcycle/rim.ts';

/** A slip wall whose normal is this near an axis holds that component of the velocity at zero. */
const ALIGNED = 0.9999;

export interface ViscosityContext extends PatchContext {
  readonly flowCase: FlowCase;
  readonly discretisation: Discretisation;
  readonly stepper: ImplicitStepper;
  readonly counts: LinearCounts;
  readonly history: History;
  readonly rim?: Rim;
}

export interface ViscousStep {
  readonly time: number;
  readonly dt: number;
  /** The other accelerations, and a guess at the sum of all. */
  readonly rate: ValueArray;
  readonly trend: ValueArray;
  /** A residual that is small enough, however small the component. */
  readonly enough: number;
}

/** The term ν Δu, for each component in turn. Methods are collective. */
export class Viscosity {
  private readonly context: ViscosityContext;
  private readonly operators: Diffusion[] = [];
  private readonly mixing: Mixing;
  private readonly drag?: BedDrag;
  private readonly inertia?: Inertia;
  /** For each component that is damped, 1 + its rate of damping times a stage's step. */
  private readonly capacities: readonly (ValueArray | undefined)[];
  private readonly materials: readonly Material[];

  constructor(context: ViscosityContext, mixing: Mixing) {
    const { flowCase, discretisation, boundaries, counts } = context;
    const { composite } = discretisation;
    this.context = context;
    this.mixing = mixing;
    const { axisymmetric } = composite.grids[0];
    if (Object.values(flowCase.setup.boundaries).some(dragOf))
      this.drag = new BedDrag(context, mixing);
    if (flowCase.hasVariableInertia) this.inertia = new Inertia(composite, context.history);
    this.capacities = flowCase.axes.map((axis) =>
      this.drag || (axisymmetric && axis === 1) ? composite.nodeValues() : undefined,
    );
    this.materials = flowCase.axes.map((axis) => this.materialOf(axis));
    const slips = (boundary: number): boolean => boundaries.conditionOf(boundary).type === 'slip';
    const heldOnSlip = new Set(
      composite.patches.boundaries.filter(
        (boundary, patch) => slips(boundary) && this.isAligned(patch),
      ),
    );
    const isGrounded = (boundary: number): boolean =>
      slips(boundary)
        ? heldOnSlip.has(boundary)
        : boundaries.conditionOf(boundary).type !== 'outflow';
    const differ = anyRank(composite.communicator, heldOnSlip.size > 0) || axisymmetric;
    for (const [axis, material] of this.materials.entries()) {
      this.operators.push(
        axis > 0 && !differ
          ? this.operators[0]
          : new Diffusion(discretisation, {
              isGrounded,
              material,
              mayChange: flowCase.hasVariableInertia,
              coarsenings: mixing.coarsenings,
              counts,
            }),
      );
    }
  }

  get isByMass(): boolean {
    return this.inertia?.isActive ?? false;
  }

  /** Sets the coefficients for a step, from the velocity and the density halfway through it. */
  renew(halfway: readonly ValueArray[], density: ValueArray, time: number, dt: number): void {
    const { mixing, operators, inertia } = this;
    inertia?.renew(density);
    if (mixing.changes) mixing.renew();
    this.drag?.renew(halfway, time + dt / 2);
    for (const [axis, operator] of operators.entries()) {
      const capacity = this.capacities[axis];
      if (operators.indexOf(operator) < axis || !(capacity || mixing.changes || inertia?.isActive))
        continue;
      if (capacity) this.setCapacity(capacity, axis, STAGE_SHARE * dt);
      if (capacity && !mixing.changes && !inertia?.isActive) operator.updateCapacity(capacity);
      else operator.update(inertia?.weigh(this.materials[axis]) ?? this.materials[axis]);
    }
  }

  advance(
    axis: number,
    component: ValueArray,
    { time, dt, rate, trend, enough }: ViscousStep,
  ): void {
    const { flowCase, discretisation, stepper } = this.context;
    const problem = {
      diffusion: this.operators[axis],
      field: component,
      masses: this.inertia?.isActive ? this.inertia.masses : discretisation.volumes,
      rate,
      trend,
      subject: inStepFrom(flowCase.velocityNames[axis], time),
      tolerance: flowCase.setup.numerics.tolerance,
      enough,
      isEager: flowCase.seeksSteadyState,
      prepare: (stage: { time: number }) => this.setBoundary(axis, component, stage.time),
    };
    stepper.advance(problem, time, dt);
  }

  /** Each component of the force on each own patch, for a density of 1. */
  writeDrags(velocity: ValueArray, time: number, drags: readonly Float64Array[]): void {
    const { composite } = this.context;
    const components = componentsOf(velocity);
    this.drag?.renew(components, time);
    components.forEach((component, axis) => {
      this.setBoundary(axis, component, time);
      composite.halo.fill(component);
      this.operators[axis].patchOutflows(component, drags[axis]);
      this.inertia?.unweigh(drags[axis]);
      this.drag?.addForces(component, drags[axis]);
    });
  }

  private setBoundary(axis: number, component: ValueArray, time: number): void {
    const { boundaries, discretisation, rim, flowCase } = this.context;
    const { nodes, patches } = discretisation.composite;
    boundaries.moveTo(time);
    rim?.set(component, flowCase.tracers.length + axis, time);
    component.entries.set(
      boundaries.velocity.component(axis).entries.subarray(0, patches.count),
      nodes.total,
    );
  }

  private isAligned(patch: number): boolean {
    const { normals, boundaries } = this.context.discretisation.composite.patches;
    return (
      isSide(boundaries[patch]) ||
      normals.subarray(3 * patch, 3 * patch + 3).some((entry) => Math.abs(entry) > ALIGNED)
    );
  }

  private materialOf(axis: number): Material {
    const { boundaries, composite } = this.context;
    const { patches } = composite;
    const [ofValue, ofSlope] = [composite.patchValues(), composite.patchValues()];
    for (const { boundary, first, count } of patches.stretches) {
      const { type } = boundaries.conditionOf(boundary);
      for (let patch = first; patch < first + count; patch++) {
        const isHeld =
          type === 'slip'
            ? Math.abs(patches.normals[3 * patch + axis]) > ALIGNED
            : type !== 'outflow';
        (isHeld ? ofValue : ofSlope).entries[patch] = 1;
      }
    }
    return { ...this.mixing.material(this.capacities[axis] ?? 1), condition: { ofValue, ofSlope } };
  }

  /** The radial component of an axisymmetric flow decays at the rate ν/r². */
  private setCapacity(capacity: ValueArray, axis: number, stageStep: number): void {
    const { flowCase, composite } = this.context;
    capacity.entries.fill(1);
    this.drag?.addDamping(capacity, stageStep);
    if (axis !== 1 || !composite.grids[0].axisymmetric) return;
    const decay = stageStep * flowCase.setup.physics.viscosity;
    for (let node = 0; node < composite.nodes.count; node++) {
      capacity.entries[node] +=
        decay / (composite.centre(node, 1) * composite.nodes.centroids[3 * node + 1]);
    }
  }
}
