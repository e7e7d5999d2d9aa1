import fc from 'fast-check';
import { expect, it } from 'vitest';
import { boxOfSize, forEachCell } from '../../common/box.ts';
import { bytesOf } from '../../import/binary.ts';
import { asciiGrid } from '../../import/samples/ascii-grid.ts';
import { meshOf, saved } from '../../import/testing/files.ts';
import { unitDomain } from '../testing/cut-case.ts';
import { Samples } from './samples.ts';

/** An image of the unit cube. */
function imageOf(count, valueAt, keys) {
  const size = [count, count, count];
  const values = new Float64Array(count ** 3);
  forEachCell(
    boxOfSize(size),
    (i, j, k, index) => (values[index] = valueAt(...[i, j, k].map((at) => (at + 0.5) / count))),
  );
  return {
    type: 'image',
    file: saved({ a: bytesOf(values) }),
    size,
    dataType: 'float64',
    spacing: 1 / count,
    ...keys,
  };
}

it('bounds every value in a box', () => {
  const triple = (entry) => fc.tuple(entry, entry, entry);
  const between = (min, max) =>
    fc.noBias(fc.integer({ min: 100 * min, max: 100 * max })).map((whole) => whole / 100);
  const spans = fc.oneof(triple(between(0, 1)), triple(between(0, 40)));
  const property = fc.property(
    triple(fc.integer({ min: 1, max: 30 })),
    triple(between(-3, 30)),
    spans,
    triple(between(0, 1)),
    (size, low, span, shares) => {
      const samples = new Samples(
        size,
        Float32Array.from(
          { length: size[0] * size[1] * size[2] },
          (_, index) => index / 50 + Math.sin(index ** 2),
        ),
      );
      const [least, most] = samples.range(
        low,
        low.map((from, axis) => from + span[axis]),
      );
      const value = samples.value(...low.map((from, axis) => from + shares[axis] * span[axis]));
      expect(value).toBeGreaterThanOrEqual(least - 1e-9);
      expect(value).toBeLessThanOrEqual(most + 1e-9);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 500 });
});

it('gives a smooth ball from coarse voxels, at second order', async () => {
  const errors = [];
  for (const count of [10, 20]) {
    const ball = imageOf(count, (x, y, z) => Math.hypot(x - 0.49, y - 0.5, z - 0.52), {
      threshold: 0.35,
      inside: 'below',
    });
    const { report } = await meshOf(unitDomain(2 * count, 2 * count, 2 * count), { fluid: [ball] });
    errors.push(Math.abs(report.fluidVolume / ((4 / 3) * Math.PI * 0.35 ** 3) - 1));
    // Steps would have half as much area again.
    expect(report.wallArea / (4 * Math.PI * 0.35 ** 2)).toBeCloseTo(1, 1);
  }
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(1.8);
});

it('ends an image at its outer edge, wherever it is moved to', async () => {
  const slab = imageOf(5, (x) => x, {
    threshold: 0.6,
    scale: 0.5,
    rotate: { degrees: 30 },
    translate: [0.3, 0.1, 0.2],
  });
  const { report } = await meshOf(unitDomain(9, 10, 11), { fluid: [slab] });
  expect(report.fluidVolume).toBeCloseTo(0.4 * 0.5 ** 3, 9);
});

it('puts the ground below a terrain, in 3D and in 2D', async () => {
  const file = saved({
    a: asciiGrid({ size: [6, 6], corner: [-1, -1], step: 0.5 }, (x, y) => 0.1 + 0.3 * x + 0.2 * y),
  });
  for (const domain of [unitDomain(7, 6, 5), unitDomain(7, 5)]) {
    const { report } = await meshOf(domain, { solid: [{ type: 'terrain', file }] });
    expect(report.fluidVolume).toBeCloseTo(0.65, 9);
  }
});
