import type { Engine } from '../kernel/engine.ts';
import type { TotalArray, ValueArray } from '../kernel/heap.ts';
import { span, type Sweep } from '../kernel/ports.ts';
import { type Communicator, maxAll, sumAll } from '../parallel/communicator.ts';
import {
  addAndMeasure,
  combineGroup,
  dotWithGroup,
  measureLargest,
  measureWeighted,
  multiplyEntries,
} from './vectors.kernel.ts';

const GROUP = 4;
const GROUP_SIZES = [1, 2, 3, 4];

/** A weight and a vector. */
export type Term = readonly [number, ValueArray];

export interface Norm {
  readonly weights: ValueArray;
  readonly floor?: Term;
}

interface Gauge {
  readonly weights: ValueArray;
  readonly floors: ValueArray;
  readonly floorFactor: number;
  readonly totals: TotalArray;
}

const partOf = (array: ValueArray, component: number): ValueArray =>
  array.components === 1 ? array : array.component(component);

function groupOf(members: readonly ValueArray[], component: number) {
  const member = (index: number): ValueArray => partOf(members[index] ?? members[0], component);
  return { first: member(0), second: member(1), third: member(2), fourth: member(3) };
}

/** Arithmetic on the first `count` sites of arrays, in every component. Measures are collective. */
export class Vectors {
  private readonly communicator: Communicator;
  private readonly sweep: Sweep;
  private readonly totals: TotalArray;
  private readonly loops;

  constructor(engine: Engine, communicator: Communicator, count: number) {
    this.communicator = communicator;
    this.sweep = span(0, count);
    this.totals = engine.heap.totals(GROUP);
    this.loops = {
      dot: GROUP_SIZES.map((size) => engine.loop(dotWithGroup, size)),
      combine: GROUP_SIZES.map((size) => engine.loop(combineGroup, size)),
      multiply: engine.loop(multiplyEntries, undefined),
      measure: [false, true].map((hasFloor) => engine.loop(measureWeighted, hasFloor)),
      addAndMeasure: [false, true].map((hasFloor) => engine.loop(addAndMeasure, hasFloor)),
      largest: engine.loop(measureLargest, undefined),
    };
  }

  /** target = Σ weight vector. The target may be one of the first four vectors. */
  combine(target: ValueArray, ...terms: Term[]): void {
    const group = terms.slice(0, GROUP);
    const weight = (index: number): number => group[index]?.[0] ?? 0;
    const members = group.map(([, vector]) => vector);
    for (let component = 0; component < target.components; component++) {
      const { first, second, third, fourth } = groupOf(members, component);
      this.loops.combine[group.length - 1](this.sweep, {
        first,
        second,
        third,
        fourth,
        firstWeight: weight(0),
        secondWeight: weight(1),
        thirdWeight: weight(2),
        fourthWeight: weight(3),
        target: partOf(target, component),
      });
    }
    if (terms.length > GROUP) this.combine(target, [1, target], ...terms.slice(GROUP));
  }

  /** Entry by entry. A factor with one component serves for all. */
  multiply(target: ValueArray, first: ValueArray, second: ValueArray): void {
    for (let component = 0; component < target.components; component++) {
      this.loops.multiply(this.sweep, {
        first: partOf(first, component),
        second: partOf(second, component),
        target: partOf(target, component),
      });
    }
  }

  /** The inner product of a vector with each of the others. */
  dots(vector: ValueArray, others: readonly ValueArray[]): Float64Array {
    const { totals } = this;
    const products = new Float64Array(others.length);
    for (let start = 0; start < others.length; start += GROUP) {
      const members = others.slice(start, start + GROUP);
      totals.entries.fill(0);
      for (let component = 0; component < vector.components; component++) {
        const bindings = {
          vector: partOf(vector, component),
          totals,
          ...groupOf(members, component),
        };
        this.loops.dot[members.length - 1](this.sweep, bindings);
      }
      products.set(totals.entries.subarray(0, members.length), start);
    }
    return sumAll(this.communicator, products);
  }

  largest(vector: ValueArray): number {
    const { totals } = this;
    totals.entries.fill(0);
    for (let component = 0; component < vector.components; component++) {
      this.loops.largest(this.sweep, { vector: partOf(vector, component), totals });
    }
    return maxAll(this.communicator, [totals.entries[0]])[0];
  }

  /** The largest of weight (|entry| - floor), or NaN if any entry is not finite. */
  largestWeighted(vector: ValueArray, weights: ValueArray, floor?: Term): number {
    const loop = this.loops.measure[Number(floor !== undefined)];
    return this.measure(vector, { weights, floor }, (component, gauge) =>
      loop(this.sweep, { vector: partOf(vector, component), ...gauge }),
    );
  }

  /** Sets target = first + term, and returns its `largestWeighted`. */
  addAndMeasure(target: ValueArray, first: ValueArray, [factor, second]: Term, norm: Norm): number {
    const loop = this.loops.addAndMeasure[Number(norm.floor !== undefined)];
    return this.measure(target, norm, (component, gauge) =>
      loop(this.sweep, {
        target: partOf(target, component),
        first: partOf(first, component),
        second: partOf(second, component),
        factor,
        ...gauge,
      }),
    );
  }

  private measure(
    { components }: ValueArray,
    { weights, floor }: Norm,
    sweep: (component: number, gauge: Gauge) => void,
  ): number {
    const { totals } = this;
    const [floorFactor, floors] = floor ?? [0, weights];
    totals.entries.fill(0);
    for (let component = 0; component < components; component++) {
      sweep(component, {
        weights: partOf(weights, component),
        floors: partOf(floors, component),
        floorFactor,
        totals,
      });
    }
    const [largest, sum] = totals.entries;
    return maxAll(this.communicator, [Number.isFinite(sum) ? largest : NaN])[0];
  }
}
