// Marks for the cell that is picked and the line that is plotted.
import { type Vector, vectorOf } from '../../../solver/common/vector.ts';
import { metresAt } from '../../../solver/messages/view.ts';
import type { CellFacts } from '../../../solver/view/inspection/cell-facts.ts';
import type { Shot } from '../shot.ts';
import { blockEdges } from './outlines.ts';
import { type Context, line, type Point } from './pen.ts';

/** A cell of fewer pixels than this gets a ring, so that it can be found. */
const RING_PIXELS = 9;

/** White on black shows on any colour. */
function outlined(context: Context, strokes: readonly (readonly Point[])[]): void {
  context.save();
  context.lineCap = 'round';
  for (const [fillStyle, width] of [['#000000b0', 3.6] as const, ['#ffffff', 1.5] as const]) {
    context.fillStyle = fillStyle;
    for (const points of strokes) line(context, points, width);
  }
  context.restore();
}

const ring = ([x, y]: Point, radius: number): Point[] =>
  Array.from({ length: 25 }, (_point, step) => [
    x + radius * Math.cos((step * Math.PI) / 12),
    y + radius * Math.sin((step * Math.PI) / 12),
  ]);

function cellStrokes(
  { cell, cells }: CellFacts,
  { scene }: Shot,
  onScreen: (place: Vector) => Point,
): Point[][] {
  const at = (share: number): Vector =>
    vectorOf((axis) => (axis < scene.dimension ? (cell[axis] + share) / cells[axis] : 0.5));
  const [[left, top], [right, bottom]] = [onScreen(at(0)), onScreen(at(1))];
  if (Math.hypot(right - left, bottom - top) < RING_PIXELS)
    return [ring(onScreen(at(0.5)), RING_PIXELS)];
  const ends = blockEdges(at(0), at(1));
  return Array.from({ length: ends.length / 6 }, (_edge, edge) =>
    [0, 3].map((end) => onScreen(vectorOf((axis) => ends[6 * edge + end + axis]))),
  );
}

export function drawPointers(context: Context, shot: Shot): void {
  const { lens, scene, pointers: { cell, line: ends } = {} } = shot;
  const onScreen = (place: Vector): Point => lens.toScreen(metresAt(scene, place));
  if (cell) outlined(context, cellStrokes(cell, shot, onScreen));
  if (ends) outlined(context, [ends.map(onScreen), ring(onScreen(ends[0]), 3.5)]);
}
