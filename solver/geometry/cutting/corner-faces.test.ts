import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WHOLE_CELL } from './block.ts';
import { sharedOpening } from './corner-faces.ts';
import { frontOf } from './join.ts';
import type { Setting } from './setting.ts';
import { SingleWallBlock } from './cube/single-wall.ts';

const SETTING: Setting = {
  dimension: 3,
  spacing: [1, 1, 1],
  faceAreas: [1, 1, 1],
  tolerance: 1e-10,
  isRough: false,
  keepsPolygons: false,
  monomials: undefined,
};

const value = fc
  .tuple(fc.constantFrom(-1, 1), fc.double({ min: -8, max: 0, noNaN: true }))
  .map(([sign, power]) => sign * 10 ** power);
const corners = fc.record({
  apex: fc.nat(7),
  values: fc.array(value, { minLength: 8, maxLength: 8 }),
});

test('a face from its corners has the moments of its polygons, and the same bits from both cells', () => {
  const property = fc.property(corners, fc.nat(5), (own, side) => {
    const bit = 1 << (side >> 1);
    const mirrored = {
      apex: own.apex ^ bit,
      values: own.values.map((_, at) => own.values[at ^ bit]),
    };
    const opening = sharedOpening(own, side, mirrored)!;
    expect(sharedOpening(mirrored, side ^ 1, own)).toEqual(opening);
    const { windows } = new SingleWallBlock({ ...own, extent: WHOLE_CELL, surface: 0 }, SETTING);
    const { traces } = frontOf(windows[side], side);
    opening.forEach((moment, at) => {
      expect(moment).toBeCloseTo(
        traces.reduce((sum, { moments }) => sum + moments[at], 0),
        14,
      );
    });
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('cells that differ on their common side share no opening', () => {
  const values = [-1, -1, 1, 1, -1, -1, 1, 1];
  const other = values.with(2, 2);
  expect(sharedOpening({ apex: 0, values }, 1, { apex: 1, values: other })).toBeUndefined();
});
