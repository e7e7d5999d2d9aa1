// Segments, as the coordinates of their ends.
import { type Vector, vectorOf } from '../../../solver/common/vector.ts';
import type { LevelView, Scene, Slice } from '../../../solver/view/scene.ts';

/** The edges of a block. A flat block has four. */
export function blockEdges(low: Vector, high: Vector): number[] {
  const corner = (bits: number): Vector =>
    vectorOf((axis) => ((bits >> axis) & 1 ? high : low)[axis]);
  const flatBits = [0, 1, 2].reduce(
    (bits, axis) => bits | (Number(low[axis] === high[axis]) << axis),
    0,
  );
  const ends: number[] = [];
  for (let bits = 0; bits < 8; bits++) {
    for (const step of [1, 2, 4]) {
      const isEdge = !(bits & step) && !((bits | step) & flatBits);
      if (isEdge) ends.push(...corner(bits), ...corner(bits | step));
    }
  }
  return ends;
}

/** The outlines of a level's boxes where they meet a slice, or without one, all their edges. */
export function boxOutlines(
  { extent }: Scene,
  { cells, boxes }: LevelView,
  slice: Slice | undefined,
): Float32Array {
  const { axis: across, offset = 0 } = slice ?? {};
  const place = (cell: Vector): Vector =>
    vectorOf((axis) => (cell[axis] / cells[axis]) * extent[axis]);
  const flattened = (point: Vector): Vector =>
    vectorOf((axis) => (axis === across ? offset : point[axis]));
  const meets = (low: Vector, high: Vector): boolean =>
    across === undefined ||
    extent[across] === 0 ||
    (low[across] <= offset + 1e-9 && Math.min(offset + 1e-9, extent[across] - 1e-9) < high[across]);
  return Float32Array.from(
    boxes
      .map(({ low, high }) => [place(low), place(high)])
      .filter(([low, high]) => meets(low, high))
      .flatMap(([low, high]) => blockEdges(flattened(low), flattened(high))),
  );
}
