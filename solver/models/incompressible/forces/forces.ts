import { AXIS_NAMES, dot, type Vector } from '../../../common/vector.ts';
import type { Composite } from '../../../composite/composite.ts';
import type { Discretisation } from '../../../composite/discretisation.ts';
import { normalInterpolation } from '../../../composite/stencils/interpolation.ts';
import type { Matrix } from '../../../linear/matrix.ts';
import { binary, constant, variable } from '../../../expression/syntax.ts';
import type { ValueArray } from '../../../kernel/heap.ts';
import { Vectors } from '../../../linear/vectors.ts';
import { together } from '../../../parallel/together.ts';
import { type CaseSampler, dependsOnTime, type Given } from '../../shared/case-sampler.ts';
import { sumOf } from './background.ts';
import type { FlowCase } from '../flow-case.ts';
import { addBoussinesqBuoyancy, addBuoyancy } from './forces.kernel.ts';
import { leansOf } from './leans.ts';
import type { Rim } from '../subcycle/rim.ts';
import type { FaceSweep } from '../transport/face-sweep.ts';

/** The case's acceleration, and the gravity that no pressure bears, along the normal `nx ny nz`. */
function appliedOf({ setup: { physics }, background, axes }: FlowCase): Given {
  const terms = axes.flatMap((axis) => {
    const part = sumOf([
      physics.acceleration?.[axis] ?? constant(0),
      constant(physics.gravity[axis] - background.gravity[axis]),
    ]);
    const isZero = part.kind === 'constant' && part.value === 0;
    return isZero ? [] : [binary('*', part, variable(`n${AXIS_NAMES[axis]}`))];
  });
  return { expression: sumOf(terms), path: ['physics', 'acceleration'] };
}

export interface ForceContext {
  readonly flowCase: FlowCase;
  readonly discretisation: Discretisation;
  readonly sampler: CaseSampler;
  readonly faces: FaceSweep;
  readonly rim?: Rim;
}

/** The body forces on each unit of mass. They act at faces, where a pressure can balance them exactly. */
export class Forces {
  /** Along each own face's axis. */
  readonly onFaces: ValueArray;
  /** The part of that which is not buoyancy. */
  readonly applied: ValueArray;
  /** One over the density at each own face. */
  readonly mobility: ValueArray | number;
  private readonly context: ForceContext;
  private readonly composite: Composite;
  private readonly given: Given;
  private readonly appliedOnPatches: ValueArray;
  private readonly background: ValueArray;
  private readonly surplus: ValueArray;
  private readonly faceSurplus: ValueArray;
  private readonly allNodes: Vectors;
  private readonly leans: Map<number, Vector>;
  private toFaces?: Matrix;
  private readonly loop;
  private readonly boussinesqLoop;
  private time?: number;

  constructor(context: ForceContext) {
    const { flowCase, sampler, faces } = context;
    const { composite } = context.discretisation;
    this.context = context;
    this.composite = composite;
    this.given = appliedOf(flowCase);
    this.applied = composite.faceValues();
    this.appliedOnPatches = composite.patchValues();
    this.onFaces = flowCase.hasVariableDensity ? composite.faceValues() : this.applied;
    this.mobility = flowCase.hasVariableInertia
      ? composite.faceValues()
      : 1 / flowCase.setup.physics.density;
    this.background = composite.nodeValues();
    this.surplus = composite.nodeValues();
    this.faceSurplus = composite.faceValues(Number(flowCase.hasVariableDensity));
    this.allNodes = new Vectors(composite.engine, composite.communicator, composite.nodes.total);
    this.leans = leansOf(context.discretisation);
    this.loop = faces.loop(addBuoyancy, {});
    this.boussinesqLoop = faces.loop(addBoussinesqBuoyancy, {});
    if (flowCase.hasVariableDensity)
      sampler.evaluate(
        flowCase.background.density,
        { ...sampler.positions, count: composite.nodes.total },
        this.background,
        {
          time: 0,
        },
      );
  }

  /** The density counts only if it is variable. Collective. */
  update(density: ValueArray, time: number): void {
    const { flowCase } = this.context;
    const { applied, surplus, mobility, onFaces: forces, composite } = this;
    this.sampleApplied(time);
    if (!flowCase.hasVariableDensity) return;
    composite.halo.fill(density);
    this.context.rim?.set(density, 0, time);
    this.allNodes.combine(surplus, [1, density], [-1, this.background]);
    (this.toFaces ??= normalInterpolation(composite, 0)).apply(surplus, this.faceSurplus);
    for (const axis of flowCase.axes) {
      const gravity = flowCase.background.gravity[axis];
      if (typeof mobility === 'number') {
        this.boussinesqLoop(axis, {
          surplus: this.faceSurplus,
          applied,
          forces,
          gravity: gravity * mobility,
        });
        continue;
      }
      this.loop(axis, {
        density,
        surplus: this.faceSurplus,
        applied,
        forces,
        mobility,
        gravity,
      });
    }
    this.leanBuoyancy();
  }

  /** Along a patch's mean normal, as of the last update. */
  onPatch(patch: number, density: ValueArray): number {
    const { axes, background, hasVariableDensity } = this.context.flowCase;
    const { nodes, normals } = this.composite.patches;
    const applied = this.appliedOnPatches.get(patch);
    if (!hasVariableDensity) return applied;
    const gravity = axes.reduce(
      (sum, axis) => sum + background.gravity[axis] * normals[3 * patch + axis],
      0,
    );
    const mobility =
      typeof this.mobility === 'number' ? this.mobility : 1 / density.get(nodes[patch]);
    return applied + gravity * this.surplus.get(nodes[patch]) * mobility;
  }

  private leanBuoyancy(): void {
    const { gravity } = this.context.flowCase.background;
    const { mobility, faceSurplus, onFaces, composite } = this;
    this.leans.forEach((lean, face) => {
      const extra = dot(gravity, lean) - gravity[composite.axisOf(face)];
      const inverse = typeof mobility === 'number' ? mobility : mobility.get(face);
      onFaces.entries[face] += extra * faceSurplus.get(face) * inverse;
    });
  }

  private sampleApplied(time: number): void {
    const { sampler } = this.context;
    const { given, composite } = this;
    if (time === this.time || (this.time !== undefined && !dependsOnTime(given.expression))) return;
    together(composite.communicator, () => {
      const normal = (face: number): Vector => this.leans.get(face) ?? sampler.faces.normal!(face);
      sampler.sample(given, { ...sampler.faces, normal }, this.applied, time);
      sampler.sample(
        given,
        sampler.patches({ first: 0, count: composite.patches.count }),
        this.appliedOnPatches,
        time,
      );
    });
    this.time = time;
  }
}
