import { cellCount } from '../common/box.ts';
import type { Vector } from '../common/vector.ts';
import type { FluidBox } from './layout.ts';

/** The work of a cut cell in a time step, in regular cells. */
const CUT_CELL_WORK = 15;

const workOf = ({ box, cutCells }: FluidBox): number =>
  cellCount(box) + (CUT_CELL_WORK - 1) * cutCells;

/** Morton's order: the axis on which two cells differ in the highest bit decides. */
function alongCurve(a: Vector, b: Vector): number {
  const agreement = a.map((index, axis) => Math.clz32(index ^ b[axis]));
  const axis = agreement.lastIndexOf(Math.min(...agreement));
  return a[axis] - b[axis];
}

/** Orders boxes along a space-filling curve, and gives each rank one stretch of equal work. */
export function balance(
  boxes: readonly FluidBox[],
  ranks: number,
): (FluidBox & { readonly owner: number })[] {
  const total = boxes.reduce((sum, box) => sum + workOf(box), 0);
  let before = 0;
  return boxes
    .toSorted((a, b) => alongCurve(a.box.low, b.box.low))
    .map((box) => {
      const middle = before + workOf(box) / 2;
      before += workOf(box);
      return { ...box, owner: Math.floor((ranks * middle) / total) };
    });
}
