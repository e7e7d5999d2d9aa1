// Finds the wall or the side of the domain under a pixel.
import { alongAxis, SIDE_NAMES, type Vector, ZERO } from '../../solver/common/vector.ts';
import type { WallView } from '../../solver/view/scene.ts';
import type { Pixels } from '../viewport/camera.ts';
import type { Lens } from '../viewport/lens.ts';
import { faceOutline } from './outlines.ts';

/** How many pixels from a line still count as on it. */
const REACH = 8;

type Screen = Pick<Lens, 'scene' | 'toScreen' | 'toMetres'>;

/** Corners as x and y from the pixel, and depth. The projection is affine. */
function projector(lens: Screen, [x, y]: Pixels): (corners: ArrayLike<number>) => Float64Array {
  const project = (point: Vector) => lens.toScreen(lens.toMetres(point));
  const origin = project(ZERO);
  const offset = [origin[0] - x, origin[1] - y, origin[2]];
  const columns = [0, 1, 2].map((axis) =>
    project(alongAxis(axis, 1)).map((entry, row) => entry - origin[row]),
  );
  return (corners) => {
    const projected = new Float64Array(corners.length);
    for (let index = 0; index < corners.length; index++) {
      const row = index % 3;
      projected[index] = offset[row];
      for (let axis = 0; axis < 3; axis++) {
        projected[index] += columns[axis][row] * corners[index - row + axis];
      }
    }
    return projected;
  };
}

/** Minus the distance to the nearest segment within reach. */
function segmentScore(points: Float64Array): number {
  let best = -Infinity;
  for (let at = 0; at < points.length; at += 6) {
    const [x, y] = [points[at], points[at + 1]];
    const [dx, dy] = [points[at + 3] - x, points[at + 4] - y];
    const share = Math.max(0, Math.min(1, -(x * dx + y * dy) / (dx * dx + dy * dy) || 0));
    const distance = Math.hypot(x + share * dx, y + share * dy);
    if (distance <= REACH) best = Math.max(best, -distance);
  }
  return best;
}

/** The depth of the nearest triangle over the pixel. */
function triangleScore(points: Float64Array): number {
  const area = (from: number, to: number): number =>
    points[from] * points[to + 1] - points[from + 1] * points[to];
  let best = -Infinity;
  for (let at = 0; at < points.length; at += 9) {
    const first = area(at + 3, at + 6);
    const second = area(at + 6, at);
    const third = area(at, at + 3);
    const whole = first + second + third;
    if (whole === 0 || first * whole < 0 || second * whole < 0 || third * whole < 0) continue;
    const depth = first * points[at + 2] + second * points[at + 5] + third * points[at + 8];
    best = Math.max(best, depth / whole);
  }
  return best;
}

function sideWalls({ extent, dimension }: Screen['scene']): WallView[] {
  return SIDE_NAMES.slice(0, 2 * dimension).map((name, side) => {
    const outline = faceOutline(ZERO, extent, side);
    const order = dimension === 2 ? [0, 2] : [0, 1, 2, 0, 2, 3];
    return { names: [name], corners: Float32Array.from(order.flatMap((at) => outline[at])) };
  });
}

/**
 * The names of what lies under a pixel. In 3D the sides of the domain are clear, so a wall comes
 * before any of them.
 */
export function namesUnder(lens: Screen, walls: readonly WallView[], pixel: Pixels) {
  const project = projector(lens, pixel);
  const isFlat = lens.scene.dimension === 2;
  const best = (candidates: readonly WallView[]): readonly string[] | undefined => {
    const scores = candidates.map(({ corners }) =>
      (isFlat ? segmentScore : triangleScore)(project(corners)),
    );
    const highest = Math.max(...scores);
    return highest > -Infinity ? candidates[scores.indexOf(highest)].names : undefined;
  };
  const sides = sideWalls(lens.scene);
  return isFlat ? best([...sides, ...walls]) : (best(walls) ?? best(sides));
}
