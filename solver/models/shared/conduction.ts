import type { Case } from '../../case/schema/case.ts';
import type { ScalarBoundary } from '../../case/schema/models/scalar-boundary.ts';
import { caseError } from '../../case/source.ts';
import type { Composite } from '../../composite/composite.ts';
import { Diffusion, type Material, type Spread } from '../../composite/diffusion.ts';
import type { Discretisation } from '../../composite/discretisation.ts';
import type { Points } from '../../composite/sampler.ts';
import { constant, type Expression } from '../../expression/syntax.ts';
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
}

function weightsOf(condition: ScalarBoundary): [Expression, Expression] {
  if (condition.type === 'robin') return [condition.a, condition.b];
  return condition.type === 'dirichlet' ? [constant(1), constant(0)] : [constant(0), constant(1)];
}

/** The diffusion operator that a case's expressions and conditions give, at any time. Collective. */
export class Conduction {
  readonly diffusion: Diffusion;
  private readonly options: ConductionOptions;
  private readonly composite: Composite;
  private readonly names: BoundaryNames;
  private readonly mayChange: boolean;
  private readonly arrays = new Map<string, ValueArray>();
  private readonly outflows: Float64Array;

  constructor(options: ConductionOptions) {
    const { setup, discretisation, capacity, coefficient, counts, time } = options;
    const weights = Object.values(setup.boundaries).flatMap(weightsOf);
    this.options = options;
    this.composite = discretisation.composite;
    this.names = new BoundaryNames(setup, this.composite.mesh);
    this.mayChange = [capacity.expression, coefficient.expression, ...weights].some(dependsOnTime);
    this.outflows = new Float64Array(this.composite.patches.count);
    this.diffusion = new Diffusion(discretisation, {
      isGrounded: (boundary) => this.conditionOf(boundary).type !== 'neumann',
      material: this.materialAt(time),
      mayChange: this.mayChange,
      counts,
    });
  }

  conditionOf(boundary: number): ScalarBoundary {
    const { boundaries } = this.options.setup;
    const key = this.names.keyOf(boundary);
    return Object.hasOwn(boundaries, key) ? boundaries[key] : INSULATED;
  }

  /** Sets the coefficients, and the boundary values that follow a field's nodes. */
  moveTo(time: number, field: ValueArray): void {
    if (this.mayChange) this.diffusion.update(this.materialAt(time));
    const data = field.from(this.composite.nodes.total);
    together(this.composite.communicator, () => {
      this.onBoundaries('value', ({ value }) => value, data, time);
    });
  }

  /** What diffuses out through the chosen boundaries, for each second. */
  outflow(field: ValueArray, isChosen: (boundary: number) => boolean = () => true): number {
    const { patches, communicator } = this.composite;
    this.diffusion.patchOutflows(field, this.outflows);
    let sum = 0;
    for (const { first, count } of patches.stretches.filter(({ boundary }) => isChosen(boundary))) {
      for (let patch = first; patch < first + count; patch++) sum += this.outflows[patch];
    }
    return sumAll(communicator, [sum])[0];
  }

  private materialAt(time: number): Material {
    const { sampler, capacity, coefficient } = this.options;
    const { patches, communicator } = this.composite;
    return together(communicator, () => {
      const [ofValue, ofSlope] = ['a', 'b'].map((key, index) => {
        const weights = this.arrayFor(key, patches.total);
        this.onBoundaries(key, (condition) => weightsOf(condition)[index], weights, time);
        return weights;
      });
      this.checkWeights(ofValue, ofSlope);
      return {
        capacity: this.spread('capacity', capacity, sampler.centroids, time),
        onFaces: this.spread('faces', coefficient, sampler.faces, time),
        onPatches: this.spread(
          'patches',
          coefficient,
          sampler.patches({ first: 0, count: patches.count }),
          time,
        ),
        condition: { ofValue, ofSlope },
      };
    });
  }

  private checkWeights(ofValue: ValueArray, ofSlope: ValueArray): void {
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

  private onBoundaries(
    key: string,
    expressionOf: (condition: ScalarBoundary) => Expression,
    result: ValueArray,
    time: number,
  ): void {
    const { sampler } = this.options;
    const { stretches, outerStretches } = this.composite.patches;
    for (const stretch of [...stretches, ...outerStretches]) {
      const expression = expressionOf(this.conditionOf(stretch.boundary));
      const path = ['boundaries', this.names.keyOf(stretch.boundary), key];
      sampler.sample({ expression, path }, sampler.patches(stretch), result, time);
    }
  }

  private arrayFor(name: string, count: number): ValueArray {
    const array = this.arrays.get(name) ?? this.composite.engine.heap.values(count);
    this.arrays.set(name, array);
    return array;
  }
}
