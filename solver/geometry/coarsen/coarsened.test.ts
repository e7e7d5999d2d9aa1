import { expect, test } from 'vitest';
import { boxOfSize } from '../../common/box.ts';
import { domainBox } from '../grid-boxes.ts';
import { cutCase, unitDomain } from '../testing/cut-case.ts';
import { faultsOfBoxing } from '../testing/faults.ts';
import { volumesIn } from '../volumes.ts';
import { Coarsened } from './coarsened.ts';
import { faultsOfCoarsening } from './testing/agreement.ts';

const shell = (center, radius, thickness) => ({
  type: 'difference',
  of: [radius + thickness, radius].map((size) => ({ type: 'sphere', center, radius: size })),
});

test.each([
  [
    [150, 140],
    [2, 2, 1],
  ],
  [
    [150, 141],
    [8, 8, 1],
  ],
  [
    [37, 21],
    [1, 2, 1],
  ],
  [
    [36, 12, 13],
    [4, 4, 4],
  ],
  [
    [9, 11, 35],
    [2, 1, 2],
  ],
])('a thin shell on %j cells agrees with its coarsening by %j', (cells, ratio) => {
  const center = cells.map((_, axis) => 0.56 - 0.03 * axis);
  const { cutter, cut } = cutCase(unitDomain(...cells), { solid: [shell(center, 0.4, 0.01)] });
  expect(faultsOfCoarsening(cutter, cut, ratio)).toEqual([]);
});

test('a wall that the fine grid resolves splits the coarse cell in two', () => {
  const wall = { type: 'box', min: [-1, 0.3], max: [2, 0.55] };
  const { cutter } = cutCase(unitDomain(8, 8), { solid: [wall] });
  const cut = new Coarsened(cutter, [8, 8, 1]).cut(boxOfSize([1, 1, 1]));
  const [below, above] = volumesIn(cut, 0, 2);
  expect(below.fraction).toBeCloseTo(0.3, 14);
  expect(below.centroid[1]).toBeCloseTo(0.15 - 0.5, 14);
  expect(above.fraction).toBeCloseTo(0.45, 14);
  expect(above.faces.map(({ side }) => side)).toEqual([0, 1, 3]);
  expect(above.walls[0].areaVector[1]).toBeCloseTo(-1, 14);
});

test('odd counts coarsen again and again down to one cell, with a periodic seam too', () => {
  const domain = { ...unitDomain(13, 7), periodic: ['x'] };
  const { cutter, regions } = cutCase(domain, { solid: [shell([0.5, 0.5], 0.3, 0.02)] });
  const last = [1, 2, 3, 4].reduce((fine) => new Coarsened(fine, [2, 2, 1]), cutter);
  const volumes = volumesIn(last.cut(domainBox(last.grid)), 0, 2);
  expect(last.grid.cells).toEqual([1, 1, 1]);
  const wholeCell = (16 / 13) * (16 / 7);
  expect(volumes.map(({ fraction }) => fraction * wholeCell)).toEqual(
    regions.map((volume) => expect.closeTo(volume, 13)),
  );
  const seam = volumes[0].faces.filter(({ side }) => side < 2);
  expect(seam.map(({ neighbour, aperture }) => [neighbour, aperture])).toEqual([
    [0, 7 / 16],
    [0, 7 / 16],
  ]);
});

test('a coarse cell does not depend on the box that it is asked for in', () => {
  const domain = { ...unitDomain(280, 40), periodic: ['x'] };
  const wave = { type: 'implicit', function: 'abs(y - 0.5 - 0.2 * sin(2 * pi * x)) - 0.004' };
  const { cutter, cut } = cutCase(domain, { solid: [wave] });
  expect(faultsOfCoarsening(cutter, cut, [4, 4, 1])).toEqual([]);
  const whole = new Coarsened(cutter, [4, 4, 1]).cut(boxOfSize([70, 10, 1]));
  for (const [from, to] of [
    [0, 1],
    [30, 32],
    [32, 70],
  ]) {
    const box = { low: [from, 2, 0], high: [to, 9, 1] };
    expect(faultsOfBoxing(new Coarsened(cutter, [4, 4, 1]), whole, box)).toEqual([]);
  }
});

test("a flat wall's higher moments sum to those of the coarse cell itself", () => {
  const solid = [{ type: 'halfspace', point: [0.4, 0.5, 0.6], normal: [1, 2, -3] }];
  const cutOn = (...cells) => cutCase(unitDomain(...cells), { solid }, { order: 4 });
  const { cut } = cutOn(4, 3, 5);
  const { moments } = new Coarsened(cutOn(8, 12, 5).cutter, [2, 4, 1]).cut(cut.box);
  expect(moments.degree).toBe(4);
  for (const table of ['volumes', 'faces', 'walls', 'wallNormals']) {
    const expected = Array.from(cut.moments[table], (moment) => expect.closeTo(moment, 13));
    expect([...moments[table]]).toEqual(expected);
  }
});
