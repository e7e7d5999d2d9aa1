import type { Vector } from '../../common/vector.ts';
import type { Expression } from '../../expression/syntax.ts';

/** What a field may do within a box. */
export interface FieldBounds {
  readonly least: number;
  readonly most: number;
  /**
   * How far the gradient may vary, relative to its size. Below 1 the box hides no feature.
   * It is undefined if the field cannot tell.
   */
  readonly variation: number | undefined;
  /** From the gradient's bounds, if it has any: how far it may stray from its value in the middle. */
  readonly reach?: number;
}

/** A function that is negative inside a shape. Points are in metres from the domain's low corner. */
export interface Field {
  readonly isLinear: boolean;
  /** The formula in x, y and z, if there is one. */
  readonly expression?: Expression;
  value(x: number, y: number, z: number): number;
  bounds(low: Vector, high: Vector): FieldBounds;
  /** For sampled data: the most samples that an edge of the box spans. */
  samplesAcross?(low: Vector, high: Vector): number;
}
