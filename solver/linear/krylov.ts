import type { Engine } from '../kernel/engine.ts';
import type { ValueArray } from '../kernel/heap.ts';
import type { Communicator } from '../parallel/communicator.ts';
import { type Norm, type Term, Vectors } from './vectors.ts';

/** The directions are forgotten once they have cut the residual this much, or are this many. */
const RESTART_GAIN = 1e-3;
const FEWEST_DIRECTIONS = 3;
const MOST_DIRECTIONS = 30;
const TRUSTED_STEPS = 6;
const SLOW_GAIN = 0.2;
const MOST_ITERATIONS = 400;
/** A row's residual cannot be known better than this, over its diagonal and the largest value. */
const ROUND_OFF = 4 * Number.EPSILON;
/** A field that dies away ends at zero here, before the squares of its residuals underflow. */
const VANISHED = 1e-110;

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
  /** Whether to improve even a guess that is good enough, so that a run can come fully to rest. */
  readonly isEager?: boolean;
  /** Whether the first guess is zero, so that its residual is the right side. */
  readonly isFromZero?: boolean;
}

export interface Outcome {
  readonly iterations: number;
  readonly hasConverged: boolean;
  /** The largest weighted residual over that of a zero guess, and the latter. */
  readonly reduction: number;
  readonly reference: number;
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
    const { weights } = system;
    const reference = vectors.largestWeighted(rightSide, weights);
    if (reference < VANISHED) vectors.combine(values, [0, rightSide]);
    const goal = Math.max(target.tolerance * reference, target.enough ?? 0, VANISHED);
    const isDone = (size: number): boolean => !(size > goal);
    let [iterations, size] = [0, NaN];
    this.isSlow = false;
    do {
      const floor: Term | undefined =
        iterations > 0 ? [ROUND_OFF * vectors.largest(values), system.diagonal] : undefined;
      const isZero = iterations === 0 && target.isFromZero;
      if (!isZero) system.apply(values, residual);
      const image: Term = isZero ? [0, rightSide] : [-1, residual];
      size = vectors.addAndMeasure(residual, rightSide, image, { weights, floor });
      const mustTry = target.isEager && iterations === 0 && size > 0;
      if ((isDone(size) && !mustTry) || iterations >= MOST_ITERATIONS) break;
      const pass = this.iterate(system, values, { size, goal, norm: { weights, floor } });
      iterations += pass.steps;
      // Over many steps, the residual that the method tracks can drift from the true one.
      if (pass.steps <= TRUSTED_STEPS) size = pass.size;
    } while (!isDone(size));
    return { iterations, hasConverged: size <= goal, reduction: size / reference, reference };
  }

  /** Goes from one restart to the next. */
  private iterate(
    system: LinearSystem,
    values: ValueArray,
    { size, goal, norm }: { size: number; goal: number; norm: Norm },
  ): { steps: number; size: number } {
    const { vectors, residual, directions } = this;
    const steps: Step[] = [];
    let left = size;
    while (steps.length < MOST_DIRECTIONS) {
      const { image } = (directions[steps.length] ??= this.allocate());
      const step = this.step(system, steps);
      const before = left;
      left = vectors.addAndMeasure(residual, residual, [-step.length, image], norm);
      if (steps.push(step) > 1 && left > SLOW_GAIN * before) this.isSlow = true;
      const hasGained = steps.length >= FEWEST_DIRECTIONS && left < RESTART_GAIN * size;
      if (!(left > goal) || hasGained || step.length === 0) break;
    }
    const terms = unwind(steps).map((amount, index): Term => [amount, directions[index].values]);
    vectors.combine(values, [1, values], ...terms);
    return { steps: steps.length, size: left };
  }

  private step(system: LinearSystem, steps: readonly Step[]): Step {
    const { vectors, residual, directions } = this;
    const { values, image } = directions[steps.length];
    system.precondition(residual, values, this.isSlow);
    system.apply(values, image);
    const images = steps.map((_, index) => directions[index].image);
    const overlaps = vectors
      .dots(image, images)
      .map((product, index) => product / steps[index].square);
    const parts = images.map((earlier, index): Term => [-overlaps[index], earlier]);
    if (parts.length > 0) vectors.combine(image, [1, image], ...parts);
    const [square, along] = vectors.dots(image, [image, residual]);
    return { overlaps, square, length: square > 0 ? along / square : 0 };
  }
}
