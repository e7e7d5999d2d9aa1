import { AXIS_NAMES, type Dimension, type Vector, vectorOf } from '../../common/vector.ts';
import { compileExpression } from '../../expression/evaluate.ts';
import type { FormulaField } from './formula-field.ts';

const MOST_BOXES = 8000;

/** Where each box is tried. It avoids round numbers, where a harmless 0/0 is likely to be. */
const TRIAL: Vector = [0.4871, 0.5213, 0.4939];

/**
 * A point of the domain where the formula is not a number. Boxes are halved, largest first, for
 * as long as interval arithmetic cannot rule that out.
 */
export function findUndefined(field: FormulaField, size: Vector, dimension: Dimension) {
  const evaluate = compileExpression(field.expression, AXIS_NAMES);
  const boxes: { low: Vector; high: Vector; depth: number }[] = [
    { low: [0, 0, 0], high: size, depth: 0 },
  ];
  for (const { low, high, depth } of boxes) {
    const point = vectorOf((axis) => low[axis] + TRIAL[axis] * (high[axis] - low[axis]));
    if (Number.isNaN(evaluate(point))) return point;
    if (boxes.length > MOST_BOXES || depth >= 24 * dimension) continue;
    field.bounds(low, high);
    if (!field.mayBeUndefined) continue;
    const halved = depth % dimension;
    const middle = (corner: Vector): Vector =>
      vectorOf((axis) => (axis === halved ? (low[axis] + high[axis]) / 2 : corner[axis]));
    boxes.push({ low, high: middle(high), depth: depth + 1 });
    boxes.push({ low: middle(low), high, depth: depth + 1 });
  }
  return undefined;
}
