// Coordinates along the domain's edges.
import { type Vector, vectorOf } from '../../../solver/common/vector.ts';
import { metresAt } from '../../../solver/messages/view.ts';
import { prefixedUnit } from '../../controls/format.ts';
import { linearTicks, tickLabels } from '../../plots/ticks.ts';
import type { Shot } from '../shot.ts';
import { type Context, line, type Point, write } from './pen.ts';

const PIXELS_PER_TICK = { along: 64, upright: 40 };
const TICK_PIXELS = 4;
const LINE_PIXELS = 12;

interface Tick {
  readonly label: string;
  readonly hasUnit: boolean;
  readonly align: 'left' | 'center' | 'right';
  /** The point at a distance outside the edge. */
  readonly out: (distance: number) => Point;
}

function ticksAlong({ scene, lens }: Shot, axis: number): Tick[] {
  const onScreen = (place: Vector) => lens.toScreen(metresAt(scene, place));
  const moved = (place: Vector, share: number): Vector =>
    vectorOf((other) => (other === axis ? share : place[other]));
  const [[x0, y0], [x1, y1]] = [0, 1].map((share) => onScreen(moved([0, 0, 0], share)));
  const pixels = Math.hypot(x1 - x0, y1 - y0);
  if (pixels < PIXELS_PER_TICK.upright) return [];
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
  const align = outX < -0.5 ? 'right' : outX > 0.5 ? 'left' : 'center';
  return ticks.map((tick, index) => {
    const [x, y] = onScreen(moved(edge, (tick - low) / side));
    const hasUnit = index === ticks.length - 1;
    const label = hasUnit ? `${labels[index]} ${unit.name}` : labels[index];
    return { label, hasUnit, align, out: (distance) => [x + distance * outX, y + distance * outY] };
  });
}

/** Where rulers meet, a label gives way to one that has a unit, or that came before it. */
export function drawRulers(context: Context, shot: Shot): void {
  const ticks = Array.from({ length: shot.scene.dimension }, (_, axis) => ticksAlong(shot, axis))
    .flat()
    .sort((a, b) => Number(b.hasUnit) - Number(a.hasUnit));
  const written: { left: number; right: number; y: number }[] = [];
  for (const { label, align, out } of ticks) {
    line(context, [out(0), out(TICK_PIXELS)], 1);
    const [x, y] = out(align === 'center' ? 13 : 8);
    const { width } = context.measureText(label);
    const left = x - width * { left: 0, center: 0.5, right: 1 }[align];
    const right = left + width + TICK_PIXELS;
    const isCovered = written.some(
      (other) => other.left < right && left < other.right && Math.abs(other.y - y) < LINE_PIXELS,
    );
    if (isCovered) continue;
    written.push({ left, right, y });
    write(context, label, [x, y], align);
  }
}
