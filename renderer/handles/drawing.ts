// Paths for the overlay's SVG.
import { length, type Vector } from '../../solver/common/vector.ts';
import type { Pixels } from '../viewport/camera.ts';
import type { Lens } from '../viewport/lens.ts';
import { onScreen, type Projection } from './handle.ts';
import type { Polyline } from './outlines.ts';

const HEAD = { length: 7, width: 3.5 };

const pair = ([x, y]: readonly number[]): string => `${x.toFixed(1)} ${y.toFixed(1)}`;

/** The row of the screen about which an axisymmetric case is mirrored, if it is. */
export const mirrorRow = ({ mirror, toScreen }: Lens): number | undefined =>
  mirror === undefined ? undefined : toScreen([0, 0, 0])[1];

export const linePath = (toScreen: Projection, line: Polyline): string =>
  `M${line.map((point) => pair(toScreen(point))).join('L')}`;

/** A direction on the screen, of `pixels` in length unless it leans towards the camera. */
export function screenDirection(
  toScreen: Projection,
  at: Vector,
  along: Vector,
  pixels: number,
): Pixels {
  const step = onScreen(toScreen, at, along);
  const whole = length(step) || 1;
  return [(pixels * step[0]) / whole, (pixels * step[1]) / whole];
}

export function arrowPath([x, y]: readonly number[], [dx, dy]: Pixels): string {
  const size = Math.hypot(dx, dy) || 1;
  const barb = (turn: number): string =>
    pair([
      x + dx - (HEAD.length * dx - turn * HEAD.width * dy) / size,
      y + dy - (HEAD.length * dy + turn * HEAD.width * dx) / size,
    ]);
  const tip = pair([x + dx, y + dy]);
  return `M${pair([x, y])}L${tip}M${barb(1)}L${tip}L${barb(-1)}Z`;
}
