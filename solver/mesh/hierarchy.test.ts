import { expect, test } from 'vitest';
import { cellIndex } from '../common/box.ts';
import { volumeAt, volumesIn } from '../geometry/volumes.ts';
import { unitDomain } from '../geometry/testing/cut-case.ts';
import { faultsOfMesh } from './testing/mesh-faults.ts';
import { box, meshOf, shell, sphere } from './testing/mesh-of.ts';

const EVERYWHERE = [{ region: box([-1, -1], [2, 2]) }];

test.each([2, 4, 8])('a region on grid planes is refined exactly, by %i', (ratio) => {
  const refinement = { levels: 1, ratio, where: [{ region: box([0, 0], [0.5, 1]) }] };
  const { report } = meshOf({ domain: unitDomain(32, 32), refinement });
  expect(report.cells).toBe(512 + 512 * ratio ** 2);
  expect(report.levels.map(({ cells }) => cells)).toEqual([1024, 512 * ratio ** 2]);
});

test.each([2, 4])('levels that cross a thin wall keep it sealed, at order %i', (order) => {
  const geometry = { solid: [shell([0.5, 0.48], 0.3, 1e-4)] };
  const refinement = { levels: 2, ratio: [4, 2], where: [{ region: box([0.1, 0.4], [0.3, 0.5]) }] };
  const mesh = meshOf({ domain: unitDomain(41, 39), geometry, refinement, numerics: { order } });
  expect(faultsOfMesh(mesh)).toEqual([]);
  expect(mesh.report.regions).toHaveLength(2);
  expect(mesh.report.regions[1].volume).toBeCloseTo(Math.PI * 0.09, 3);
});

test('a deep level at one spot of a wall leaves the rest of it to the base', () => {
  const keys = {
    domain: unitDomain(24, 24, 24),
    geometry: { solid: [sphere([0.5, 0.5, 0.5], 0.4)] },
  };
  const refinement = { levels: 4, ratio: 8, where: [{ region: sphere([0.1, 0.5, 0.5], 1e-5) }] };
  const [plain, refined] = [meshOf(keys), meshOf({ ...keys, refinement })];
  const farVolumes = ({ levels: [{ cuts }] }) =>
    volumesIn(cuts.get(0), cellIndex(cuts.get(0).box, 21, 12, 12), 3);
  expect(refined.levels).toHaveLength(5);
  expect(faultsOfMesh(refined)).toEqual([]);
  expect(farVolumes(refined)).toEqual(farVolumes(plain));
  expect(refined.locate([0.1, 0.5, 0.5]).level).toBe(4);
});

test('at order 4, the moments meet the divergence theorem where a level ends on a wall', () => {
  const geometry = { solid: [{ type: 'implicit', function: 'y - 0.5 - 0.1 * sin(20 * x)' }] };
  const refinement = { levels: 1, where: [{ region: box([0, 0], [0.4, 1]) }] };
  const { levels } = meshOf({
    domain: unitDomain(32, 32),
    geometry,
    refinement,
    numerics: { order: 4 },
  });
  const cut = levels[0].cuts.get(0);
  for (let row = 0; row < cut.volumes.count; row++) {
    const { fraction, faces, walls } = volumeAt(cut, row);
    // The flux of (x, 0) through the faces and the wall is the volume.
    const throughFaces = faces.reduce(
      (sum, { side, moments }) => sum + [-1, 1, 0, 0][side] * moments[0][1],
      0,
    );
    expect(throughFaces + 32 * walls[0].moments[1][1]).toBeCloseTo(fraction, 12);
  }
});

test('levels that stay clear of the walls leave them as the base cuts them', () => {
  const keys = { domain: unitDomain(32, 32), geometry: { solid: [sphere([0.2, 0.2], 0.1)] } };
  const refinement = { levels: 6, ratio: 4, where: [{ region: sphere([0.8, 0.8], 1e-5) }] };
  const { levels, report } = meshOf({ ...keys, refinement });
  expect(levels).toHaveLength(7);
  expect(report.wallArea).toBe(meshOf(keys).report.wallArea);
});

test('each rule refines its own walls or side, to its own depth', () => {
  const solid = ['a', 'b', 'c'].map((name, at) => sphere([0.2 + 0.3 * at, 0.6], 0.06, name));
  const where = [{ walls: ['a'] }, { walls: 'b', levels: 1 }, { walls: ['ymin'], levels: 1 }];
  const mesh = meshOf({
    domain: unitDomain(64, 64),
    geometry: { solid },
    refinement: { levels: 2, where },
  });
  const points = [
    [0.2, 0.66],
    [0.5, 0.66],
    [0.8, 0.66],
    [0.9, 0],
    [0.9, 0.2],
  ];
  expect(points.map(([x, y]) => mesh.locate([x, y, 0]).level)).toEqual([2, 1, 0, 1, 0]);
  expect(faultsOfMesh(mesh)).toEqual([]);
});

test('levels nest across a periodic seam', () => {
  const domain = { ...unitDomain(25, 23), periodic: ['x', 'y'] };
  const meshWhere = (where) => meshOf({ domain, refinement: { levels: 3, where } });
  const mesh = meshWhere([{ region: box([0, 0], [0.02, 0.02]) }]);
  expect(faultsOfMesh(mesh, meshWhere(EVERYWHERE))).toEqual([]);
  expect(mesh.locate([0.999, 0.999, 0]).level).toBe(2);
  expect(mesh.locate([0.5, 0.5, 0]).level).toBe(0);
});

test.each([
  [
    [{ jump: 'density', above: 0.1 }, { vorticity: 0.1 }],
    /not applied.*where\[0\].jump, refinement.where\[1\].vorticity/,
  ],
  [[{ when: 'pressure > 2 && t < 1' }, { richardson: 1e-3 }], /not applied.*when.*richardson/],
  [[{ region: sphere([9, 9], 1) }], /no rule .* asks for level 1/],
  [[], /no rule .* asks for level 1/],
])('the rules %j leave the base alone, and say so', (where, warning) => {
  const { report } = meshOf({
    domain: unitDomain(8, 8),
    refinement: { levels: 2, every: 2, subcycle: true, where },
  });
  expect(report.levels).toHaveLength(1);
  expect(report.warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  [{ ratio: 3 }, /refinement.ratio: must be 2, 4 or 8, not 3/],
  [{ ratio: [2, 5] }, /refinement.ratio\[1\]: must be 2, 4 or 8/],
  [{ ratio: [2] }, /refinement.ratio: give one ratio, or one for each level/],
  [{ where: [{ levels: 1 }] }, /where\[0\]: a rule needs one of/],
  [{ where: [{ wall: 'all' }] }, /where\[0\].wall: unknown key. Did you mean "walls"/],
  [{ where: [{ walls: 'all', vorticity: 0.1 }] }, /are two rules/],
  [{ where: [{ jump: 'density' }] }, /where\[0\].above/],
  [
    { where: [{ walls: ['bal'] }] },
    /where\[0\].walls: no shape or side is named "bal". Did you mean "ball"/,
  ],
  [
    { where: [{ region: { type: 'implicit', function: 'sqrt(x - 0.5)' } }] },
    /where\[0\].region.function/,
  ],
])('%j is refused', (keys, message) => {
  const geometry = { solid: [sphere([0.5, 0.5], 0.2, 'ball')] };
  expect(() =>
    meshOf({ domain: unitDomain(8, 8), geometry, refinement: { levels: 2, ...keys } }),
  ).toThrow(message);
});
