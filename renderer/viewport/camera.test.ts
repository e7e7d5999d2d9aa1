import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dot, subtract, vectorOf } from '../../solver/common/vector.ts';
import { axesOf, poseFor, zoomed } from './camera.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const direction = fc.record({ yaw: between(-7, 7), pitch: between(-1.57, 1.57) });
const size = fc.record({ width: between(50, 3000), height: between(50, 2000) });
const extent = fc.tuple(between(0.01, 1), between(0.01, 1), between(0.01, 1));

/** Pixels to the right of the view's centre, and below it. */
function onScreen(pose, { height }, point) {
  const { right, up } = axesOf(pose);
  const offset = subtract(point, pose.focus);
  return [dot(offset, right), -dot(offset, up)].map((length) => (length * height) / pose.span);
}

test('a fitted view holds every corner of the domain', () => {
  const property = fc.property(direction, size, extent, (given, view, sides) => {
    const pose = poseFor({ dimension: 3, low: [0, 0, 0], high: sides }, view, given);
    for (let bits = 0; bits < 8; bits++) {
      const [x, y] = onScreen(
        pose,
        view,
        vectorOf((axis) => ((bits >> axis) & 1) * sides[axis]),
      );
      expect(Math.max(Math.abs(x) / view.width, Math.abs(y) / view.height)).toBeLessThan(0.5);
    }
  });
  fc.assert(property, { seed: 1 });
});

test('zooming keeps still what is under the pointer', () => {
  const view = { width: 800, height: 500 };
  const pose = poseFor({ dimension: 3, low: [0, 0, 0], high: [1, 0.5, 0.2] }, view, {});
  const pointer = onScreen(pose, view, [0.9, 0.1, 0]);
  const after = onScreen(zoomed(pose, 0.3, pointer, view), view, [0.9, 0.1, 0]);
  after.forEach((entry, axis) => expect(entry).toBeCloseTo(pointer[axis], 8));
});
