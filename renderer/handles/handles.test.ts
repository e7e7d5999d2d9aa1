import fc from 'fast-check';
import { expect, test } from 'vitest';
import { caseOfKeys } from '../../solver/case/parse-case.ts';
import { lensOf } from '../viewport/lens.ts';
import { framedShape } from './frame.ts';
import { withHandleMoved } from './handle.ts';
import { namesUnder } from './ray-cast.ts';
import { gizmoOf } from './selection-handles.ts';

const domain = { min: [-4, -4, -4], max: [4, 4, 4], cells: [8, 8, 8] };
const scene = {
  dimension: 3,
  origin: domain.min,
  extent: [1, 1, 1],
  metres: 8,
  exaggeration: 1,
  walls: [],
};
const lensFrom = (yaw, pitch, given = scene) =>
  lensOf({
    scene: given,
    size: { width: 800, height: 800 },
    view: {},
    camera: { yaw, pitch, span: 2, focus: [0.5, 0.5, 0.5] },
  });
const KEY = ['geometry', 'solid', 0, 'of', 0];

function caseWith(shape) {
  const parent = {
    type: 'union',
    rotate: { degrees: 30, axis: [1, 2, 3] },
    translate: [1, 0, 0],
    of: [shape],
  };
  return { domain, geometry: { solid: [parent] } };
}

const handleOf = (data, label, lens) =>
  gizmoOf({ setup: caseOfKeys(data), data }, KEY, lens).handles.find(
    (handle) => handle.label === label,
  );

test('a handle follows the pointer, however its shape is placed and seen', () => {
  const angle = fc.double({ min: -1.5, max: 1.5, noNaN: true });
  const pixel = fc.integer({ min: -60, max: 60 });
  const data = caseWith({
    type: 'cylinder',
    from: [0, 0, 0],
    to: ['3 m', 1, 0],
    radius: 1,
    scale: [2, 1, 1],
  });
  const property = fc.property(angle, angle, pixel, pixel, (yaw, pitch, x, y) => {
    const lens = lensFrom(yaw, pitch);
    const handle = handleOf(data, 'Move the tip', lens);
    const moved = handleOf(
      withHandleMoved(data, handle, lens.toScreen, [x, y]),
      'Move the tip',
      lens,
    );
    const [before, after] = [handle, moved].map(({ at }) => lens.toScreen(at));
    expect(Math.hypot(after[0] - before[0] - x, after[1] - before[1] - y)).toBeLessThan(2);
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

test('a shape that is scaled by its handle keeps its middle', () => {
  const placement = { scale: 2, rotate: { degrees: 40, about: [1, 1, 0] }, translate: [0, 1, 0] };
  const data = caseWith({ type: 'implicit', function: 'x', ...placement });
  const lens = lensFrom(0.4, 0.7);
  const grown = withHandleMoved(data, handleOf(data, 'Resize', lens), lens.toScreen, [40, -40]);
  const [before, after] = [data, grown].map((keys) => framedShape(caseOfKeys(keys), KEY));
  const factor = after.shape.scale[0] / 2;
  expect(factor).toBeGreaterThan(1.05);
  // Without walls, the middle is the domain's, which is the origin.
  before.own([1, 2, 3]).forEach((entry, axis) => {
    expect(after.own([1, 2, 3])[axis]).toBeCloseTo(factor * entry, 1.7);
  });
});

test('a pick finds the nearest wall, and a side only where there is none', () => {
  const plate = (name, z) => ({
    names: [name],
    corners: Float32Array.of(0.4, 0.4, z, 0.7, 0.4, z, 0.4, 0.7, z),
  });
  const walls = [plate('low', 0.2), plate('high', 0.8)];
  const [above, below] = [1, -1].map((sign) => lensFrom(0, (sign * Math.PI) / 2));
  expect(namesUnder(above, walls, [400, 400])).toEqual(['high']);
  expect(namesUnder(below, walls, [400, 400])).toEqual(['low']);
  expect(namesUnder(above, walls, [250, 400])).toEqual(['zmax']);
  expect(namesUnder(above, walls, [50, 400])).toBeUndefined();
});
