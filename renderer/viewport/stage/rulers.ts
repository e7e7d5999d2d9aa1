// Coordinates along the domain's edges.
import { type Vector, vectorOf } from '../../../solver/common/vector.ts';
import { metresAt } from '../../../solver/messages/view.ts';
import { prefixedUnit } from '../../controls/format.ts';
import { linearTicks, tickLabels } from '../../plots/ticks.ts';
import type { Shot } from '../shot.ts';
import { type Context, line, write } from './pen.ts';

const PIXELS_PER_TICK = { along: 64, upright: 40 };
const TICK_PIXELS = 4;

function drawRuler(context: Context, { scene, lens }: Shot, axis: number): void {
  const onScreen = (place: Vector) => lens.toScreen(metresAt(scene, place));
  const moved = (place: Vector, share: number): Vector =>
    vectorOf((other) => (other === axis ? share : place[other]));
  const [[x0, y0], [x1, y1]] = [0, 1].map((share) => onScreen(moved([0, 0, 0], share)));
  const pixels = Math.hypot(x1 - x0, y1 - y0);
  if (pixels < PIXELS_PER_TICK.upright) return;
  // Of the edges along the axis, the ruler takes the one that lies furthest down or to the left.
  const isUpright = Math.abs(y1 - y0) > 3 * Math.abs(x1 - x0);
  const sign = isUpright ? Math.sign(y1 - y0) : Math.sign(x1 - x0);
  const [outX, outY] = [(sign * (y0 - y1)) / pixels, (sign * (x1 - x0)) / pixels];
  const outwards = (place: Vector): number => onScreen(place)[0] * outX + onScreen(place)[1] * outY;
  const corners = Array.from({ length: 8 }, (_corner, bits) =>
    vectorOf((other) => (bits >> other) & 1),
  );
  const edge = corners.reduce((best, corner) =>
    outwards(corner) > outwards(best) ? corner : best,
  );
  const [low, side] = [scene.origin[axis], scene.extent[axis] * scene.metres];
  const unit = prefixedUnit(side, 'm');
  const count = Math.min(40, pixels / PIXELS_PER_TICK[isUpright ? 'upright' : 'along']);
  const ticks = linearTicks(low, low + side, count);
  const labels = tickLabels(ticks.map((tick) => tick / unit.size));
  ticks.forEach((tick, index) => {
    const [x, y] = onScreen(moved(edge, (tick - low) / side));
    const out = (distance: number) => [x + distance * outX, y + distance * outY] as const;
    line(context, [out(0), out(TICK_PIXELS)], 1);
    const label = index === ticks.length - 1 ? `${labels[index]} ${unit.name}` : labels[index];
    const align = outX < -0.5 ? 'right' : outX > 0.5 ? 'left' : 'center';
    write(context, label, out(align === 'center' ? 13 : 8), align);
  });
}

export function drawRulers(context: Context, shot: Shot): void {
  for (let axis = 0; axis < shot.scene.dimension; axis++) drawRuler(context, shot, axis);
}
