import { describe, expect, test } from 'vitest';
import { boxSize, cellCount } from '../common/box.ts';
import { unitDomain } from '../geometry/testing/cut-case.ts';
import { onRanks } from '../parallel/testing/on-ranks.ts';
import { faultsOfMesh } from './testing/mesh-faults.ts';
import { box, meshOf, shell, sphere } from './testing/mesh-of.ts';

const cellsIn = ({ boxes }) => boxes.reduce((sum, one) => sum + cellCount(one), 0);

describe('boxes', () => {
  test.each([[[100, 33, 7]], [[129, 1000]], [[1, 1]]])('divide %j cells evenly', (cells) => {
    const mesh = meshOf({ domain: unitDomain(...cells) });
    expect(faultsOfMesh(mesh)).toEqual([]);
    expect(mesh.report.cells).toBe(cells.reduce((a, b) => a * b));
    expect(mesh.report.fluidVolume).toBeCloseTo(1, 13);
    for (const axis of cells.keys()) {
      const lengths = mesh.levels[0].boxes.map((one) => boxSize(one)[axis]);
      expect(Math.max(...lengths) - Math.min(...lengths)).toBeLessThan(8);
    }
  });

  test('follow a thin capillary across the domain', () => {
    const tube = { type: 'cylinder', from: [-1, -1, -1], to: [2, 2, 2], radius: 0.03 };
    const { levels, report } = meshOf({
      domain: unitDomain(128, 128, 128),
      geometry: { fluid: [tube] },
    });
    expect(cellsIn(levels[0])).toBeLessThan(8 * report.cells);
    expect(report.regions).toHaveLength(1);
  });
});

describe('the report', () => {
  test('measures the full revolution of an axisymmetric case', () => {
    const domain = { min: [0, 0.5], max: [2, 1.5], cells: [20, 13], axisymmetric: true };
    const { report } = meshOf({ domain, geometry: { solid: [box([0.33, 0.71], [1.23, 1.1])] } });
    const ring = Math.PI * (1.1 ** 2 - 0.71 ** 2);
    expect(report.fluidVolume).toBeCloseTo(4 * Math.PI - 0.9 * ring, 12);
    expect(report.wallArea).toBeCloseTo(2 * ring + 2 * Math.PI * 1.81 * 0.9, 12);
  });

  test('joins regions across boxes and periodic seams, and no others', () => {
    const geometry = { solid: [box([0.2, -1], [0.2001, 2]), box([0.7, -1], [0.8, 2])] };
    const volumes = (periodic) =>
      meshOf({ domain: { ...unitDomain(301, 200), periodic }, geometry }).report.regions.map(
        ({ volume }) => volume,
      );
    const near = (...values) => values.map((value) => expect.closeTo(value, 11));
    expect(volumes([])).toEqual(near(0.4999, 0.2, 0.2));
    expect(volumes(['x', 'y'])).toEqual(near(0.4999, 0.4));
  });

  test('names what is under-resolved, and where', () => {
    const solid = [
      box([-1, 0.51], [2, 0.52], 'plate'),
      sphere([0.25, 0.25], 0.01, 'wire'),
      sphere([5, 5], 1, 'stray'),
      shell([0.75, 0.85], 0.01, 0.03),
    ];
    const { warnings } = meshOf({ domain: unitDomain(10, 10), geometry: { solid } }).report;
    expect(warnings).toEqual([
      expect.stringMatching(/splits 11 cells at "plate", "shell", first near \[0.05, 0.51\]/),
      expect.stringMatching(
        /narrower than a cell in 3 cells at "wire", "shell", first near \[0.25, 0.25\]/,
      ),
      expect.stringMatching(/No wall of "stray"/),
      expect.stringMatching(/1 sealed pocket smaller than a cell, near \[0.75, 0.85\]/),
    ]);
  });

  test('has no warning for a resolved sphere', () => {
    const geometry = { solid: [sphere([0.5, 0.5, 0.5], 0.3, 'ball')] };
    expect(meshOf({ domain: unitDomain(16, 16, 16), geometry }).report.warnings).toEqual([]);
  });
});

describe('refusals', () => {
  const solid = [sphere([0.5, 0.5, 0.5], 0.3)];

  test.each([
    [
      { domain: unitDomain(20000, 20000, 20000), geometry: { solid } },
      /:\d+ {2}domain.cells: .* GB of memory/,
    ],
    [{ domain: unitDomain(1e15, 1e15) }, /domain.cells: a grid of .* is too large/],
    [
      { domain: unitDomain(8, 8), geometry: { fluid: [sphere([5, 5], 1)] } },
      /geometry: there is no fluid/,
    ],
    [
      { domain: unitDomain(8, 8), geometry: { solid: [box([0, 0], [1, 1])] } },
      /geometry: there is no fluid/,
    ],
    [
      {
        domain: unitDomain(32, 32, 32),
        geometry: { solid },
        refinement: { levels: 12, where: [{ walls: 'all' }] },
      },
      /refinement.levels: .* GB of memory/,
    ],
    [
      {
        domain: unitDomain(32, 32),
        geometry: { solid: [sphere([0.5, 0.5], 0.3)] },
        refinement: { levels: 19, where: [{ walls: 'all' }] },
      },
      /refinement.levels: .* a refined level holds at most/,
    ],
  ])('%j', (keys, message) => {
    expect(() => meshOf(keys, { memoryBytes: 16e9 })).toThrow(message);
  });

  test("counts a model's fields against the memory", () => {
    const keys = { domain: unitDomain(100, 100, 100) };
    expect(meshOf(keys, { memoryBytes: 1e8 }).report.cells).toBe(1e6);
    expect(() => meshOf(keys, { memoryBytes: 1e8, bytesPerCell: 200 })).toThrow(/Use fewer cells/);
  });
});

test('three ranks build the mesh that one does, share its work, and fail together', async () => {
  const solid = [shell([0.5, 0.48], 0.3, 1e-3), sphere([0.1, 0.1], 0.05, 'pin')];
  const where = [{ region: box([0, 0], [0.5, 0.6]), levels: 1 }, { walls: ['pin'] }];
  const cases = [
    {
      domain: { ...unitDomain(400, 300), periodic: ['x'] },
      geometry: { solid },
      refinement: { levels: 2, where },
    },
    { domain: unitDomain(300, 300), geometry: { solid, keep: [0.5, 0.5] } },
    { domain: unitDomain(36, 8, 8), geometry: { solid: [box([-1, -1, 0.51], [2, 2, 0.52])] } },
    {
      domain: { ...unitDomain(300, 300), periodic: ['x'] },
      geometry: { solid: [sphere([0, 0.9], 0.05)] },
    },
  ];
  const url = new URL('testing/mesh-of.ts', import.meta.url);
  const ranks = await onRanks(3, url, 'meshesOnRank', cases);
  cases.slice(0, -1).forEach((keys, at) => {
    const alone = meshOf(keys);
    for (const [rank, meshes] of ranks.entries()) {
      expect(meshes[at].report).toEqual(alone.report);
      meshes[at].levels.forEach(({ boxes, owners, cuts }, level) => {
        expect(boxes).toEqual(alone.levels[level].boxes);
        const own = [...alone.levels[level].cuts].filter(([index]) => owners[index] === rank);
        expect(JSON.stringify([...cuts]) === JSON.stringify(own)).toBe(true);
      });
    }
  });
  for (const meshes of ranks) {
    expect(meshes[0].levels[0].cuts.size).toBeGreaterThan(2);
    expect(meshes.at(-1).message).toMatch(/periodic seam/);
  }
});
