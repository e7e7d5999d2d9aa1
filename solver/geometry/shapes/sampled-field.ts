import { add, dot, scale, subtract, type Vector, vectorOf } from '../../common/vector.ts';
import type { Bounds } from '../../import/bounds.ts';
import type { Field, FieldBounds } from './field.ts';
import { centredAt, type Frame, invert, mapped, multiply, transpose } from './frame.ts';
import { between } from './primitives.ts';
import { allOf, type Region } from './region.ts';
import type { Site } from './site.ts';

/** A function that is interpolated between samples. Its coordinates are fractional indices. */
export interface SampledField {
  /** Where the indices are zero, in the shape's metres. */
  readonly origin: Vector;
  /** The step of each index, in the shape's metres. */
  readonly steps: readonly Vector[];
  /** How many of the indices count samples. A terrain's third index is just the height. */
  readonly sampledAxes: number;
  /** The range of the indices outside which the shape is empty. */
  readonly extent?: Bounds;
  /** Negative inside the shape, and finite everywhere. */
  value(i: number, j: number, k: number): number;
  /** Holds every value in a box of any size. */
  range(low: Vector, high: Vector): readonly [number, number];
}

class PlacedSamples implements Field {
  readonly isLinear = false;
  private readonly samples: SampledField;
  private readonly frame: Frame;
  private readonly magnitudes: readonly Vector[];

  constructor(samples: SampledField, frame: Frame) {
    this.samples = samples;
    this.frame = frame;
    this.magnitudes = frame.rows.map((row) => vectorOf((axis) => Math.abs(row[axis])));
  }

  value(x: number, y: number, z: number): number {
    const { rows, offset } = this.frame;
    const point: Vector = [x, y, z];
    return this.samples.value(
      offset[0] + dot(rows[0], point),
      offset[1] + dot(rows[1], point),
      offset[2] + dot(rows[2], point),
    );
  }

  bounds(low: Vector, high: Vector): FieldBounds {
    const { rows, offset } = this.frame;
    const middle = add(offset, multiply(rows, scale(add(low, high), 0.5)));
    const spans = this.spans(low, high);
    const reach = scale(spans, 0.5);
    const [least, most] = this.samples.range(subtract(middle, reach), add(middle, reach));
    // Within one sample there is nothing more to find.
    return { least, most, variation: this.samplesIn(spans) < 1.02 ? 0 : undefined };
  }

  samplesAcross(low: Vector, high: Vector): number {
    return this.samplesIn(this.spans(low, high));
  }

  private samplesIn(spans: Vector): number {
    return Math.max(spans[0], spans[1], this.samples.sampledAxes > 2 ? spans[2] : 0);
  }

  /** The range of each index over a box. */
  private spans(low: Vector, high: Vector): Vector {
    return multiply(this.magnitudes, subtract(high, low));
  }
}

export function sampledRegion(samples: SampledField, site: Site): Region {
  const { origin, steps, extent } = samples;
  const { rows, offset } = mapped(centredAt(site.frame, origin), invert(transpose(steps)));
  const flattened = rows.map((row) => vectorOf((axis) => (axis < site.dimension ? row[axis] : 0)));
  const frame = { rows: flattened, offset };
  const limits = site.terms
    .coordinates(frame)
    .map((index, axis) => !extent || between(index, extent[0][axis], extent[1][axis], site));
  const field = new PlacedSamples(samples, frame);
  return allOf([...limits, { kind: 'field', field, isOutside: false, surface: site.surface }]);
}
