import { expect, test } from 'vitest';
import { cross, dot } from '../../common/vector.ts';
import { CUBE, drawnCase, SQUARE } from '../testing/exact-run.ts';
import { meshWalls } from '../walls.ts';
import { wallsAsStl } from './walls-stl.ts';

/** By the divergence theorem, so it is positive only if the facets are wound outwards. */
function volumeOf(bytes) {
  let volume = 0;
  for (let start = 84; start < bytes.length; start += 50) {
    const [a, b, c] = [12, 24, 36].map((corner) =>
      [0, 4, 8].map((axis) => bytes.readFloatLE(start + corner + axis)),
    );
    volume += dot(a, cross(b, c)) / 6;
  }
  return volume;
}

test.each([
  ['a ball', CUBE, [0.5, 0.5, 0.5], (4 / 3) * Math.PI * 0.3 ** 3],
  [
    'a revolved disc',
    { ...SQUARE, axisymmetric: true },
    [0.5, 0.6],
    2 * Math.PI ** 2 * 0.6 * 0.3 ** 2,
  ],
])('the STL of %s encloses its volume', async (_name, domain, center, volume) => {
  const drawn = await drawnCase({
    domain,
    geometry: { solid: [{ type: 'sphere', center, radius: 0.3 }] },
  });
  expect(volumeOf(wallsAsStl(drawn.outline, meshWalls(drawn))) / volume).toBeCloseTo(1, 1.5);
});
