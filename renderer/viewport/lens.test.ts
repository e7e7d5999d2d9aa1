import fc from 'fast-check';
import { expect, test } from 'vitest';
import { metresAt } from '../../solver/messages/view.ts';
import { lensOf, placeUnder } from './lens.ts';

const size = { width: 800, height: 500 };
const between = (min, max) => fc.double({ min, max, noNaN: true });
const near = (entries) => entries.map((entry) => expect.closeTo(entry, 6));
const coast = {
  dimension: 3,
  origin: [5e5, 4e6, -50],
  extent: [1, 0.6, 0.01],
  metres: 5000,
  exaggeration: 20,
};

test('a pixel leads back to its place on a slice, however that is seen and stretched', () => {
  const camera = fc.record({ yaw: between(0.2, 1.3), pitch: between(0.2, 1.3) });
  const place = fc.tuple(between(0, 1), between(0, 1), between(0, 1));
  const property = fc.property(camera, place, fc.nat(2), (given, shares, axis) => {
    const lens = lensOf({ scene: coast, size, camera: given, view: {} });
    const slice = { axis, offset: shares[axis] * coast.extent[axis] };
    expect(placeUnder(lens, slice, lens.toScreen(metresAt(coast, shares)))).toEqual(near(shares));
  });
  fc.assert(property, { seed: 1 });
});

test('a click on a mirror image finds the original', () => {
  const scene = {
    dimension: 2,
    isAxisymmetric: true,
    origin: [0, 1, 0],
    extent: [1, 0.5, 0],
    metres: 4,
    exaggeration: 1,
  };
  const lens = lensOf({ scene, size, camera: {}, view: { isMirrored: true } });
  expect(placeUnder(lens, { axis: 2, offset: 0 }, lens.toScreen([1, -2.5, 0]))).toEqual(
    near([0.25, 0.75, 0.5]),
  );
});

test('a held camera keeps a point still while the domain grows', () => {
  const before = lensOf({ scene: coast, size, camera: {}, view: {} });
  const grown = { ...coast, origin: [4.97e5, 4e6, -80], extent: [1, 0.375, 0.01], metres: 8000 };
  const after = lensOf({ scene: grown, size, camera: { ...before.pose, heldOn: coast }, view: {} });
  const point = [5.01e5, 4.002e6, -10];
  expect(after.toScreen(point)).toEqual(near(before.toScreen(point)));
});
