import fc from 'fast-check';
import { expect, test } from 'vitest';
import { between, boxIn, directionIn, onGrid, pointIn, shapeIn } from './testing/arbitraries.ts';
import { cutCase, unitDomain } from './testing/cut-case.ts';
import { faultsOf, faultsOfBoxing } from './testing/faults.ts';

// `npm run test:geometry` runs the long set.
const isLong = import.meta.env.MODE === 'long';
const seed = Number(process.env.KERF_SEED ?? 1);

function holds(name, arbitrary, check, { quick, long }) {
  test(name, { timeout: isLong ? 0 : 120_000 }, () => {
    const numRuns = Number(process.env.KERF_CASES ?? (isLong ? long : quick));
    fc.assert(fc.property(arbitrary, check), { seed, numRuns, endOnFailure: true });
  });
}

function validCut(cells, geometry) {
  const result = cutCase(unitDomain(...cells), geometry);
  expect(faultsOf(result.grid, result.cut)).toEqual([]);
  return result;
}

holds(
  'any shape and its complement give valid cells that fill the domain, however they are boxed',
  onGrid((cells) => ({ shape: shapeIn(cells), box: boxIn(cells) })),
  ({ cells, shape, box }) => {
    const inside = validCut(cells, { fluid: [shape] });
    const outside = validCut(cells, { solid: [shape] });
    expect(inside.volume + outside.volume).toBeCloseTo(1, 9);
    expect(faultsOfBoxing(outside.cutter, outside.cut, box)).toEqual([]);
  },
  { quick: 60, long: 10_000 },
);

holds(
  'flat walls give the volume that a grid of one cell does',
  onGrid((cells) => ({ shape: shapeIn(cells, { isFlat: true }) })),
  ({ cells, shape }) => {
    const single = validCut(
      cells.map(() => 1),
      { solid: [shape] },
    );
    expect(validCut(cells, { solid: [shape] }).volume).toBeCloseTo(single.volume, 6);
  },
  { quick: 60, long: 2000 },
);

const slab = (point, normal, thickness) => ({
  type: 'difference',
  of: [thickness, 0].map((shift) => ({
    type: 'halfspace',
    point: point.map((entry, axis) => entry + (shift * normal[axis]) / Math.hypot(...normal)),
    normal,
  })),
});

holds(
  'a flat wall of 1e-4 cells seals, such a gap stays open, and neither leans on a flow along it',
  onGrid((cells) => ({ point: pointIn(cells), normal: directionIn(cells) })).filter(({ point }) =>
    point.every((entry) => entry > 0.02 && entry < 0.98),
  ),
  ({ cells, point, normal }) => {
    const shape = slab(point, normal, 1e-4 / Math.max(...cells));
    const wall = validCut(cells, { solid: [shape] });
    expect(wall.regions).toHaveLength(2);
    expect(validCut(cells, { fluid: [shape] }).regions).toHaveLength(1);
    const along = [-normal[1], normal[0]];
    const { areaVector } = wall.cut.walls;
    for (let at = 0; at < areaVector.length; at += 3) {
      expect(areaVector[at] * along[0] + areaVector[at + 1] * along[1]).toBeCloseTo(0, 9);
    }
  },
  { quick: 40, long: 2000 },
);

holds(
  'a curved wall of 1e-4 cells seals, and such a gap stays open',
  onGrid((cells) => ({
    radii: fc.tuple(...cells.map(() => between(0.1, 0.3))),
    center: pointIn(cells),
  })),
  ({ cells, radii, center }) => {
    const middle = center.map((entry) => Math.min(Math.max(entry, 0.375), 0.625));
    const squares = radii.map(
      (radius, axis) => `((${'xyz'[axis]} - ${middle[axis]}) / ${radius})^2`,
    );
    const shape = {
      type: 'implicit',
      function: `abs(${squares.join(' + ')} - 1) - ${1e-3 / Math.max(...cells)}`,
    };
    expect(validCut(cells, { solid: [shape] }).regions).toHaveLength(2);
    expect(validCut(cells, { fluid: [shape] }).regions).toHaveLength(1);
  },
  { quick: 10, long: 500 },
);
