import fc from 'fast-check';
import { expect } from 'vitest';
import { faultsOfCoarsening } from './coarsen/testing/agreement.ts';
import { alongAxes } from './grid-boxes.ts';
import { between, boxIn, directionIn, onGrid, pointIn, shapeIn } from './testing/arbitraries.ts';
import { unitDomain } from './testing/cut-case.ts';
import { faultsOfBoxing, validCut } from './testing/faults.ts';
import { holds } from './testing/holds.ts';

const cutOn = (cells, geometry) => validCut(unitDomain(...cells), geometry);

holds(
  'any shape and its complement give valid cells that fill the domain, in any boxes and on any level',
  onGrid((cells) => ({
    shape: shapeIn(cells),
    box: boxIn(cells),
    ratio: fc.constantFrom(2, 4, 8),
  })),
  ({ cells, shape, box, ratio }) => {
    const inside = cutOn(cells, { fluid: [shape] });
    const outside = cutOn(cells, { solid: [shape] });
    // Gaps between triangles close below 1e-5 of a cell.
    const slack = JSON.stringify(shape).includes('triangles') ? 1e-6 : 1e-9;
    expect(Math.abs(inside.volume + outside.volume - 1)).toBeLessThan(slack);
    expect(faultsOfBoxing(outside.cutter, outside.cut, box)).toEqual([]);
    expect(faultsOfCoarsening(inside.cutter, inside.cut, alongAxes(inside.grid, ratio))).toEqual(
      [],
    );
  },
  { quick: 60, long: 10_000 },
);

holds(
  'flat walls give the volume that a grid of one cell does',
  onGrid((cells) => ({ shape: shapeIn(cells, { isFlat: true }) })),
  ({ cells, shape }) => {
    const single = cutOn(
      cells.map(() => 1),
      { solid: [shape] },
    );
    expect(cutOn(cells, { solid: [shape] }).volume).toBeCloseTo(single.volume, 6);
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
    const wall = cutOn(cells, { solid: [shape] });
    expect(wall.regions).toHaveLength(2);
    expect(cutOn(cells, { fluid: [shape] }).regions).toHaveLength(1);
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
    expect(cutOn(cells, { solid: [shape] }).regions).toHaveLength(2);
    expect(cutOn(cells, { fluid: [shape] }).regions).toHaveLength(1);
  },
  { quick: 5, long: 200 },
);

holds(
  'a shape that repeats with the domain keeps its volume, however it lies across the seam',
  onGrid((cells) => ({ shape: shapeIn(cells, { depth: 1 }), shift: fc.nat(cells[0]) })),
  ({ cells, shape, shift }) => {
    const tile = {
      type: 'box',
      min: cells.map((_, axis) => -axis),
      max: cells.map((_, axis) => 1 + axis),
    };
    const copyAt = (x) => ({
      type: 'intersection',
      of: [shape, tile],
      translate: cells.map((_, axis) => (axis === 0 ? x : 0)),
    });
    const volumeAt = (x) =>
      validCut({ ...unitDomain(...cells), periodic: ['x'] }, { solid: [copyAt(x - 1), copyAt(x)] })
        .volume;
    expect(Math.abs(volumeAt(shift / cells[0]) - volumeAt(0))).toBeLessThan(0.01);
  },
  { quick: 15, long: 500 },
);

holds(
  'at order 4, a shape and its complement are valid too',
  onGrid((cells) => ({ shape: shapeIn(cells, { depth: 1 }) })).filter(
    ({ cells }) => cells.length === 2,
  ),
  ({ cells, shape }) => {
    const [inside, outside] = ['fluid', 'solid'].map((key) =>
      validCut(unitDomain(...cells), { [key]: [shape] }, { order: 4 }),
    );
    // A cell that is split on one side only has facets there, and the true surface on the other.
    expect(inside.volume + outside.volume).toBeCloseTo(1, 2);
  },
  { quick: 15, long: 500 },
);
