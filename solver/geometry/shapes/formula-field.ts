import type { Vector } from '../../common/vector.ts';
import type { Expression } from '../../expression/syntax.ts';
import type { Field, FieldBounds } from './field.ts';
import { clamped, EVERYTHING, type Interval, ONE, product, ZERO } from './interval.ts';
import { type Operation, type Steps, stepsOf } from './steps.ts';
import type { Terms } from './terms.ts';

/** Infinite values are cut down to this, so that they can be interpolated. */
const LARGEST = 1e100;

function applied({ operands, apply, domain }: Operation, values: Float64Array): number {
  const first = values[operands[0]];
  return apply(
    domain ? Math.min(Math.max(first, domain[0]), domain[1]) : first,
    operands.length > 1 ? values[operands[1]] : 0,
    operands.length > 2 ? values[operands[2]] : 0,
  );
}

/**
 * A field given by a formula, bounded by interval arithmetic on its value and its gradient.
 * An operand outside its function's domain is moved to the edge of it, since a branch of `?:` is
 * also evaluated a little beyond where it applies.
 */
export class FormulaField implements Field {
  readonly expression: Expression;
  readonly isLinear: boolean;
  /** Whether the formula may be undefined in the box of the latest `bounds`. */
  mayBeUndefined = false;
  private readonly steps: Steps;
  private readonly values: Float64Array;
  /** The latest operand of each sine and cosine. Along a line of samples most stay the same. */
  private readonly angles: Float64Array;
  private readonly ranges: Interval[] = [];
  /** For each step and axis, the least and the most change across the box. */
  private readonly changes: Float64Array;

  constructor(expression: Expression, terms: Terms) {
    this.expression = expression;
    this.steps = stepsOf(expression, terms);
    this.isLinear = this.steps.operations.length === 0;
    this.values = new Float64Array(this.steps.inputs.length + this.steps.operations.length);
    this.angles = this.values.map(() => NaN);
    this.changes = new Float64Array(6 * this.values.length);
  }

  value(x: number, y: number, z: number): number {
    let value = this.evaluate(x, y, z);
    if (Number.isNaN(value)) {
      // A lone 0/0, as in sin(r)/r, has the value of the points beside it.
      const step = 1e-12 * (Math.abs(x) + Math.abs(y) + Math.abs(z)) || 1e-30;
      value = this.evaluate(x + step, y + 0.7 * step, z + 0.4 * step);
    }
    return value < LARGEST ? Math.max(value, -LARGEST) : LARGEST;
  }

  bounds(low: Vector, high: Vector): FieldBounds {
    this.encloseInputs(low, high);
    this.encloseOperations();
    const last = this.values.length - 1;
    const range = this.ranges[last];
    if (this.isLinear) return { least: range[0], most: range[1], variation: 0 };
    let reach = 0;
    let spread = 0;
    let squares = 0;
    for (let entry = 6 * last; entry < 6 * last + 6; entry += 2) {
      const least = this.changes[entry];
      const most = this.changes[entry + 1];
      reach += Math.max(-least, most) / 2;
      spread += most - least;
      squares += ((least + most) / 2) ** 2;
    }
    if (!(reach < Infinity)) return { least: range[0], most: range[1], variation: Infinity };
    const variation = spread === 0 ? 0 : spread / Math.sqrt(squares);
    if (range[0] > 0 || range[1] < 0) return { least: range[0], most: range[1], variation };
    // The mean value theorem gives tighter bounds on a small box.
    const middle = this.value(
      (low[0] + high[0]) / 2,
      (low[1] + high[1]) / 2,
      (low[2] + high[2]) / 2,
    );
    return {
      least: Math.max(range[0], middle - reach),
      most: Math.min(range[1], middle + reach),
      variation,
      reach,
    };
  }

  private evaluate(x: number, y: number, z: number): number {
    const { values, angles, steps } = this;
    let slot = 0;
    for (const { slope, offset } of steps.inputs) {
      values[slot++] = offset + slope[0] * x + slope[1] * y + slope[2] * z;
    }
    for (const operation of steps.operations) {
      const { operands } = operation;
      const first = values[operands[0]];
      const second = values[operands[operands.length - 1]];
      // The commonest operations are written out, since a call would put each number on the heap.
      switch (operation.name) {
        case '+':
          values[slot++] = first + second;
          break;
        case '-':
          values[slot++] = first - second;
          break;
        case '*':
          values[slot++] = first * second;
          break;
        case '/':
          values[slot++] = first / second;
          break;
        case 'square':
          values[slot++] = first * first;
          break;
        case 'hypot':
          values[slot++] = Math.sqrt(first * first + second * second);
          break;
        case 'sin':
        case 'cos':
          if (first !== angles[slot])
            values[slot] = operation.name === 'sin' ? Math.sin(first) : Math.cos(first);
          angles[slot++] = first;
          break;
        default:
          values[slot++] = applied(operation, values);
      }
    }
    return values[slot - 1];
  }

  private encloseInputs(low: Vector, high: Vector): void {
    const { ranges, changes } = this;
    let slot = 0;
    for (const { slope, offset } of this.steps.inputs) {
      let least = offset;
      let most = offset;
      for (let axis = 0; axis < 3; axis++) {
        least += Math.min(slope[axis] * low[axis], slope[axis] * high[axis]);
        most += Math.max(slope[axis] * low[axis], slope[axis] * high[axis]);
        const entry = 6 * slot + 2 * axis;
        changes[entry] = changes[entry + 1] = slope[axis] * (high[axis] - low[axis]);
      }
      ranges[slot++] = [least, most];
    }
  }

  private encloseOperations(): void {
    const { ranges, changes } = this;
    let slot = this.steps.inputs.length;
    this.mayBeUndefined = false;
    for (const { operands, enclose, domain } of this.steps.operations) {
      let first = ranges[operands[0]];
      const isClamped = domain && (first[0] < domain[0] || first[1] > domain[1]);
      if (isClamped) first = clamped(first, domain[0], domain[1]);
      const second = operands.length > 1 ? ranges[operands[1]] : ZERO;
      const enclosure = enclose(first, second, operands.length > 2 ? ranges[operands[2]] : ZERO);
      const range = enclosure[0][0] <= enclosure[0][1] ? enclosure[0] : EVERYTHING;
      if (isClamped || range[1] - range[0] === Infinity) this.mayBeUndefined = true;
      ranges[slot] = range;
      for (let entry = 6 * slot; entry < 6 * slot + 6; entry++) changes[entry] = 0;
      for (let index = 0; index < operands.length; index++) {
        this.chain(slot, operands[index], isClamped ? EVERYTHING : enclosure[index + 1]);
      }
      slot++;
    }
  }

  /** The chain rule: adds `slope` times an operand's changes to those of a result. */
  private chain(result: number, operand: number, slope: Interval): void {
    const { changes } = this;
    for (let entry = 0; entry < 6; entry += 2) {
      const least = changes[6 * operand + entry];
      const most = changes[6 * operand + entry + 1];
      if (least === 0 && most === 0) continue;
      const change = slope === ONE ? undefined : product(slope, [least, most]);
      changes[6 * result + entry] += change ? change[0] : least;
      changes[6 * result + entry + 1] += change ? change[1] : most;
    }
  }
}
