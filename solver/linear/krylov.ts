import type { Engine } from '../kernel/engine.ts';
import type { ValueArray } from '../kernel/heap.ts';
import type { Communicator } from '../parallel/communicator.ts';
import { type Term, Vectors } from './vectors.ts';

/** The directions are forgotten once they have cut the residual this much, or are this many. */
const RESTART_GAIN = 1e-3;
const FEWEST_DIRECTIONS = 3;
const MOST_DIRECTIONS = 30;
const SLOW_GAIN = 0.2;
const MOST_ITERATIONS = 400;
/** A row's residual cannot be known better than this, over its diagonal and the largest value. */
const ROUND_OFF = 4 * Number.EPSILON;

/** A linear system. Its vectors have the own nodes first, and may have several components. */
export interface LinearSystem {
  apply(values: ValueArray, result: ValueArray): void;
  /** Overwrites `values` with an approximate solution. It is asked to be thorough once gains are slow. */
  precondition(rightSide: ValueArray, values: ValueArray, isThorough: boolean): void;
  /** What makes the rows' residuals comparable. */
  readonly weights: ValueArray;
  /** About the size of each row's entries. */
  readonly diagonal: ValueArray;
}

export interface KrylovShape {
  readonly communicator: Communicator;
  /** The rank's own nodes, and the sites that the system needs in a vector of values. */
  readonly count: number;
  readonly sites: number;
  readonly components?: number;
}

export interface Target {
  /** For the largest weighted residual, over that of a zero guess. */
  readonly tolerance: number;
  /** A weighted residual that is small enough in any case. */
  readonly enough?: number;
}

export interface Outcome {
  readonly iterations: number;
  readonly hasConverged: boolean;
  /** The largest weighted residual, over that of a zero guess. */
  readonly reduction: number;
}

interface Direction {
  readonly values: ValueArray;
  /** The system times the values, less its parts along the earlier images. */
  readonly image: ValueArray;
}

/** What one direction took away from its image, the image's squared length, and the step along it. */
interface Step {
  readonly overlaps: Float64Array;
  readonly square: number;
  readonly length: number;
}

/** How much of each direction's values the steps amount to. */
function unwind(steps: readonly Step[]): number[] {
  const amounts = steps.map(({ length }) => length);
  for (let later = steps.length - 1; later > 0; later--) {
    steps[later].overlaps.forEach(
      (overlap, earlier) => (amounts[earlier] -= overlap * amounts[later]),
    );
  }
  return amounts;
}

/**
 * The generalised conjugate residual method (Eisenstat, Elman and Schultz 1983), which suits
 * unsymmetric systems. It keeps few directions while they converge fast, and more when they do not.
 */
export class Krylov {
  /** That of the latest solve. */
  readonly residual: ValueArray;
  private readonly vectors: Vectors;
  private readonly directions: Direction[] = [];
  private readonly allocate: () => Direction;
  private isSlow = false;

  constructor(engine: Engine, { communicator, count, sites, components = 1 }: KrylovShape) {
    const { heap } = engine;
    this.vectors = new Vectors(engine, communicator, count);
    this.residual = heap.values(count, components);
    this.allocate = () => ({
      values: heap.values(sites, components),
      image: heap.values(count, components),
    });
  }

  /** Improves `values`, which hold a first guess. Collective. */
  solve(system: LinearSystem, values: ValueArray, rightSide: ValueArray, target: Target): Outcome {
    const { vectors, residual } = this;
    const reference = vectors.largestWeighted(rightSide, system.weights);
    if (reference === 0) vectors.combine(values, [0, rightSide]);
    const goal = Math.max(target.tolerance * reference, target.enough ?? 0);
    this.isSlow = false;
    for (let iterations = 0; ;) {
      system.apply(values, residual);
      vectors.combine(residual, [1, rightSide], [-1, residual]);
      const floor: Term = [ROUND_OFF * vectors.largest(values), system.diagonal];
      const size = vectors.largestWeighted(residual, system.weights, floor);
      const hasConverged = size <= goal;
      if (hasConverged || Number.isNaN(size + goal) || iterations >= MOST_ITERATIONS) {
        return { iterations, hasConverged, reduction: size / reference };
      }
      iterations += this.iterate(system, values, { size, goal, floor });
    }
  }

  /** Goes from one restart to the next, and returns how many iterations that took. */
  private iterate(
    system: LinearSystem,
    values: ValueArray,
    { size, goal, floor }: { size: number; goal: number; floor: Term },
  ): number {
    const { vectors, residual, directions } = this;
    const steps: Step[] = [];
    for (let left = size; steps.length < MOST_DIRECTIONS;) {
      steps.push(this.step(system, steps));
      const before = left;
      left = vectors.largestWeighted(residual, system.weights, floor);
      if (steps.length > 1 && left > SLOW_GAIN * before) this.isSlow = true;
      const hasGained = steps.length >= FEWEST_DIRECTIONS && left < RESTART_GAIN * size;
      if (!(left > goal) || hasGained || steps.at(-1)!.length === 0) break;
    }
    const terms = unwind(steps).map((amount, index): Term => [amount, directions[index].values]);
    vectors.combine(values, [1, values], ...terms);
    return steps.length;
  }

  private step(system: LinearSystem, steps: readonly Step[]): Step {
    const { vectors, residual, directions } = this;
    const { values, image } = (directions[steps.length] ??= this.allocate());
    system.precondition(residual, values, this.isSlow);
    system.apply(values, image);
    const images = steps.map((_, index) => directions[index].image);
    const overlaps = vectors
      .dots(image, images)
      .map((product, index) => product / steps[index].square);
    const parts = images.map((earlier, index): Term => [-overlaps[index], earlier]);
    if (parts.length > 0) vectors.combine(image, [1, image], ...parts);
    const [square, along] = vectors.dots(image, [image, residual]);
    const length = square > 0 ? along / square : 0;
    vectors.combine(residual, [1, residual], [-length, image]);
    return { overlaps, square, length };
  }
}
