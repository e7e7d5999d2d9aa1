import { Diffusion, type Material } from '../../composite/diffusion.ts';
import type { Discretisation } from '../../composite/discretisation.ts';
import { type ImplicitStepper, STAGE_SHARE } from '../../composite/implicit-step.ts';
import { isSide } from '../../composite/patches.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import type { LinearCounts } from '../../linear/counts.ts';
import { anyRank } from '../../parallel/communicator.ts';
import type { FlowBoundaries } from './boundaries.ts';
import { type FlowCase, inStepFrom } from './flow-case.ts';
import type { Rim } from './subcycle/rim.ts';

/** A slip wall whose normal is this near an axis holds that component of the velocity at zero. */
const ALIGNED = 0.9999;

export interface ViscosityContext {
  readonly flowCase: FlowCase;
  readonly discretisation: Discretisation;
  readonly boundaries: FlowBoundaries;
  readonly stepper: ImplicitStepper;
  readonly counts: LinearCounts;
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
  /** 1 + ν/r² times a stage's step: the radial component of an axisymmetric flow decays so. */
  private readonly radialCapacity?: ValueArray;
  private readonly materials: readonly Material[];

  constructor(context: ViscosityContext) {
    const { flowCase, discretisation, boundaries, counts } = context;
    const { composite } = discretisation;
    this.context = context;
    if (composite.grids[0].axisymmetric) this.radialCapacity = composite.nodeValues();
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
    const differ =
      anyRank(composite.communicator, heldOnSlip.size > 0) || this.radialCapacity !== undefined;
    for (const [axis, material] of this.materials.entries()) {
      const mayChange = material.capacity === this.radialCapacity;
      this.operators.push(
        axis > 0 && !differ
          ? this.operators[0]
          : new Diffusion(discretisation, { isGrounded, material, mayChange, counts }),
      );
    }
  }

  advance(
    axis: number,
    component: ValueArray,
    { time, dt, rate, trend, enough }: ViscousStep,
  ): void {
    const { flowCase, discretisation, stepper } = this.context;
    if (axis === 1 && this.radialCapacity) this.setDecay(this.radialCapacity, STAGE_SHARE * dt);
    const problem = {
      diffusion: this.operators[axis],
      field: component,
      masses: discretisation.volumes,
      rate,
      trend,
      subject: inStepFrom(flowCase.velocityNames[axis], time),
      tolerance: flowCase.setup.numerics.tolerance,
      enough,
      prepare: (stage: { time: number }) => this.setBoundary(axis, component, stage.time),
    };
    stepper.advance(problem, time, dt);
  }

  /** One component of the force on each own patch, for a density of 1. */
  writeDrag(axis: number, component: ValueArray, time: number, drag: Float64Array): void {
    this.setBoundary(axis, component, time);
    this.context.discretisation.composite.halo.fill(component);
    this.operators[axis].patchOutflows(component, drag);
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
    const { flowCase, boundaries, discretisation } = this.context;
    const { composite } = discretisation;
    const { patches } = composite;
    const { viscosity } = flowCase.setup.physics;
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
    const capacity = (axis === 1 && this.radialCapacity) || 1;
    return { capacity, onFaces: viscosity, onPatches: viscosity, condition: { ofValue, ofSlope } };
  }

  private setDecay({ entries }: ValueArray, stageStep: number): void {
    const { flowCase, discretisation } = this.context;
    const { composite } = discretisation;
    const decay = stageStep * flowCase.setup.physics.viscosity;
    for (let node = 0; node < composite.nodes.count; node++) {
      entries[node] =
        1 + decay / (composite.centre(node, 1) * composite.nodes.centroids[3 * node + 1]);
    }
    this.operators[1].update(this.materials[1]);
  }
}
