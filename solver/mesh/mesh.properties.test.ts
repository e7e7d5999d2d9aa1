import fc from 'fast-check';
import { expect } from 'vitest';
import { Coarsened } from '../geometry/coarsen/coarsened.ts';
import { Stitched } from '../geometry/coarsen/stitched.ts';
import { domainBox } from '../geometry/grid-boxes.ts';
import { between, boxIn, onGrid, pointIn, shapeIn } from '../geometry/testing/arbitraries.ts';
import { cutCase, cutterOf, unitDomain } from '../geometry/testing/cut-case.ts';
import { faultsOf, faultsOfBoxing } from '../geometry/testing/faults.ts';
import { holds } from '../geometry/testing/holds.ts';
import { faultsOfMesh } from './testing/mesh-faults.ts';
import { box, meshOf, shell } from './testing/mesh-of.ts';

holds(
  'summed and directly cut cells join into valid cells, however they are boxed',
  onGrid((cells) => ({ shape: shapeIn(cells), corner: boxIn(cells), part: boxIn(cells) })),
  ({ cells, shape, corner, part }) => {
    const [direct, fine] = [1, 2].map((ratio) =>
      cutterOf(unitDomain(...cells.map((count) => ratio * count)), { solid: [shape] }),
    );
    const summed = new Coarsened(fine, [2, 2, cells.length - 1]);
    const covered = { low: corner.low, high: corner.low.map((index) => index + 1) };
    const stitched = new Stitched({ direct, summed }, [covered]);
    const cut = stitched.cut(domainBox(direct.grid));
    expect(faultsOf(direct.grid, cut)).toEqual([]);
    expect(faultsOfBoxing(stitched, cut, part)).toEqual([]);
  },
  { quick: 20, long: 1000 },
);

const regionAt = (min) => ({
  region: box(
    min,
    min.map((entry) => entry + 0.1),
  ),
});

/** Few enough cells that refining all of them is quick. */
const ratiosFor = (cells) =>
  fc.constantFrom(...(cells.length === 2 ? [[2], [8], [2, 2], [4, 2], [2, 2, 2]] : [[2]]));

const ruleIn = (cells) =>
  fc.oneof(
    fc.record({ walls: fc.constantFrom('all', ['xmax']), levels: fc.constantFrom(1, 3) }),
    pointIn(cells).map(regionAt),
  );

const sizable = (volumes) => volumes.filter((volume) => volume > 1e-9);

holds(
  'levels nest and agree, have the regions of a uniform grid, and keep the largest',
  onGrid((cells) => ({
    shape: shapeIn(cells, { depth: 1 }),
    ratio: ratiosFor(cells),
    where: fc.array(ruleIn(cells), { minLength: 1, maxLength: 2 }),
  })),
  ({ cells, shape, ratio, where }) => {
    const geometry = { solid: [shape] };
    const finest = cells.map((count) => ratio.reduce((all, by) => all * by, count));
    const uniform = cutCase(unitDomain(...finest), geometry);
    fc.pre(uniform.volume > 1e-3);
    const meshWhere = (rules, keep) =>
      meshOf({
        domain: unitDomain(...cells),
        geometry: { ...geometry, keep },
        refinement: { levels: ratio.length, ratio, where: rules },
      });

    const everywhere = meshWhere([
      {
        region: box(
          cells.map(() => -1),
          cells.map(() => 2),
        ),
      },
    ]);
    expect(everywhere.report.regions).toHaveLength(uniform.regions.length);
    expect(sizable(everywhere.report.regions.map(({ volume }) => volume))).toEqual(
      sizable(uniform.regions).map((volume) => expect.closeTo(volume, 11)),
    );

    const mesh = meshWhere(where);
    expect(faultsOfMesh(mesh, everywhere)).toEqual([]);

    const largest = meshWhere(where, 'largest');
    expect(faultsOfMesh(largest)).toEqual([]);
    expect(largest.report.regions).toEqual(mesh.report.regions.slice(0, 1));
  },
  { quick: 8, long: 300 },
);

holds(
  'a thin curved wall stays sealed, and a thin gap open, wherever levels end on it',
  fc.record({
    cells: fc.tuple(fc.integer({ min: 12, max: 48 }), fc.integer({ min: 12, max: 48 })),
    radius: between(0.15, 0.45),
    thickness: fc.constantFrom(1e-5, 1e-3, 1e-2),
    corner: fc.tuple(between(0, 0.9), between(0, 0.9)),
    periodic: fc.constantFrom([], ['x', 'y']),
  }),
  ({ cells, radius, thickness, corner, periodic }) => {
    const domain = { ...unitDomain(...cells), periodic };
    const refinement = { levels: 3, where: [regionAt(corner)] };
    const shapes = [shell([0.5, 0.5], radius, thickness)];
    const [wall, gap] = [{ solid: shapes }, { fluid: shapes }].map((geometry) =>
      meshOf({ domain, geometry, refinement }),
    );
    expect([wall, gap].map(({ report }) => report.regions.length)).toEqual([2, 1]);
    expect([...faultsOfMesh(wall), ...faultsOfMesh(gap)]).toEqual([]);
  },
  { quick: 5, long: 300 },
);
