import type { Case } from '../../case/schema/case.ts';
import type { ScalarBoundary } from '../../case/schema/models/scalar-boundary.ts';
import { caseError } from '../../case/source.ts';
import { add, type Vector } from '../../common/vector.ts';
import type { Composite } from '../../composite/composite.ts';
import { Diffusion, type Material, type Spread } from '../../composite/diffusion.ts';
import type { Discretisation } from '../../composite/discretisation.ts';
import type { Condition } from '../../composite/least-squares/functionals.ts';
import type { Points } from '../../composite/sampler.ts';
import { constant } from '../../expression/syntax.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import type { LinearCounts } from '../../linear/counts.ts';
import { sumAll } from '../../parallel/communicator.ts';
import { together } from '../../parallel/together.ts';
import { BoundaryNames } from '../boundary-names.ts';
import { type CaseSampler, dependsOnTime, type Given } from './case-sampler.ts';

const INSULATED: ScalarBoundary = { type: 'neumann', value: constant(0) };

export interface ScalarCase extends Case {
  readonly boundaries: Record<string, ScalarBoundary>;
}

export interface ConductionOptions {
  readonly setup: ScalarCase;
  readonly discretisation: Discretisation;
  readonly sampler: CaseSampler;
  /** a and β of aφ - div(β grad φ). */
  readonly capacity: Given;
  readonly coefficient: Given;
  readonly counts: LinearCounts;
  readonly time: number;
  /** For a boundary that moves, from where the mesh has it to where it is at some time. */
  readonly shiftOf?: (boundary: number, time: number) => Vector | undefined;
}

/** The key of each part of a condition. */
const KEYS = { ofValue: 'a', ofSlope: 'b', value: 'value' };

function asRobin(boundary: ScalarBoundary): Condition {
  const { type, value } = boundary;
  if (type === 'robin') return { ofValue: boundary.a, ofSlope: boundary.b, value };
  const ofValue = Number(type === 'dirichlet');
  return { ofValue: constant(ofValue), ofSlope: constant(1 - ofValue), value };
}

/** The diffusion operator that a case's expressions and conditions give, at any time. Collective. */
export class Conduction {
  readonly diffusion: Diffusion;
  /** Those of each patch's condition, as `moveTo` left them. */
  readonly weights: Omit<Condition<ValueArray>, 'value'>;
  private readonly options: ConductionOptions;
  private readonly composite: Composite;
  private readonly names: BoundaryNames;
  private readonly mayChange: boolean;
  private readonly arrays = new Map<string, ValueArray>();
  private readonly outflows: Float64Array;

  constructor(options: ConductionOptions) {
    const { setup, discretisation, capacity, coefficient, counts, time, shiftOf } = options;
    const weights = Object.values(setup.boundaries)
      .map(asRobin)
      .flatMap(({ ofValue, ofSlope }) => [ofValue, ofSlope]);
    this.options = options;
    this.composite = discretisation.composite;
    this.names = new BoundaryNames(setup, this.composite.mesh);
    this.mayChange =
      [capacity.expression, coefficient.expression, ...weights].some(dependsOnTime) ||
      (shiftOf !== undefined && weights.some(({ kind }) => kind !== 'constant'));
    this.weights = { ofValue: this.composite.patchValues(), ofSlope: this.composite.patchValues() };
    this.outflows = new Float64Array(this.composite.patches.count);
    this.diffusion = new Diffusion(discretisation, {
      isGrounded: (boundary) => this.boundaryOf(boundary).type !== 'neumann',
      material: this.materialAt(time),
      mayChange: this.mayChange,
      counts,
    });
  }

  conditionOf(boundary: number): Condition {
    return asRobin(this.boundaryOf(boundary));
  }

  /** Sets the coefficients, and the boundary values that follow a field's nodes. */
  moveTo(time: number, field: ValueArray): void {
    if (this.mayChange) this.diffusion.update(this.materialAt(time));
    const data = field.from(this.composite.nodes.total);
    together(this.composite.communicator, () => this.onBoundaries('value', data, time));
  }

  /** What diffuses out through the chosen boundaries, for each second. */
  outflow(
    field: ValueArray,
    isChosen: (boundary: number) => boolean = () => true,
    operator: Pick<Diffusion, 'patchOutflows'> = this.diffusion,
  ): number {
    const { patches, communicator } = this.composite;
    operator.patchOutflows(field, this.outflows);
    let sum = 0;
    for (const { first, count } of patches.stretches.filter(({ boundary }) => isChosen(boundary))) {
      for (let patch = first; patch < first + count; patch++) sum += this.outflows[patch];
    }
    return sumAll(communicator, [sum])[0];
  }

  private boundaryOf(boundary: number): ScalarBoundary {
    const { boundaries } = this.options.setup;
    const key = this.names.keyOf(boundary);
    return Object.hasOwn(boundaries, key) ? boundaries[key] : INSULATED;
  }

  private materialAt(time: number): Material {
    const { sampler, capacity, coefficient } = this.options;
    const { patches, communicator } = this.composite;
    return together(communicator, () => {
      this.onBoundaries('ofValue', this.weights.ofValue, time);
      this.onBoundaries('ofSlope', this.weights.ofSlope, time);
      this.checkWeights();
      return {
        capacity: this.spread('capacity', capacity, sampler.centroids, time),
        onFaces: this.spread('faces', coefficient, sampler.faces, time),
        onPatches: this.spread(
          'patches',
          coefficient,
          sampler.patches({ first: 0, count: patches.count }),
          time,
        ),
        condition: this.weights,
      };
    });
  }

  private checkWeights(): void {
    const { ofValue, ofSlope } = this.weights;
    const { patches } = this.composite;
    for (let patch = 0; patch < patches.count; patch++) {
      const [a, b] = [ofValue.get(patch), ofSlope.get(patch)];
      if (a * b >= 0 && a + b !== 0) continue;
      const path = ['boundaries', this.names.keyOf(patches.boundaries[patch])];
      const cause = `a and b must have the same sign and not both be zero, but are ${a} and ${b}. The derivative is taken out of the fluid.`;
      throw caseError(this.options.setup.source, path, cause);
    }
  }

  private spread(name: string, given: Given, points: Points, time: number): Spread {
    const { expression } = given;
    const isConstant = expression.kind === 'constant';
    const count = isConstant ? Math.min(1, points.count) : points.count;
    const values = this.arrayFor(name, count);
    this.options.sampler.sample(given, { ...points, count }, values, time);
    return isConstant ? expression.value : values;
  }

  private onBoundaries(part: keyof Condition, result: ValueArray, time: number): void {
    const { sampler, shiftOf } = this.options;
    const { stretches, outerStretches } = this.composite.patches;
    for (const stretch of [...stretches, ...outerStretches]) {
      const expression = this.conditionOf(stretch.boundary)[part];
      const path = ['boundaries', this.names.keyOf(stretch.boundary), KEYS[part]];
      const points = sampler.patches(stretch);
      const shift = shiftOf?.(stretch.boundary, time);
      const moved = shift && {
        ...points,
        place: (patch: number) => add(points.place(patch), shift),
      };
      sampler.sample({ expression, path }, moved ?? points, result, time);
    }
  }

  private arrayFor(name: string, count: number): ValueArray {
    const array = this.arrays.get(name) ?? this.composite.engine.heap.values(count);
    this.arrays.set(name, array);
    return array;
  }
}
