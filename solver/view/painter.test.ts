import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cross, dot, subtract } from '../common/vector.ts';
import { probeCell, probeLine } from './inspection/probes.ts';
import { Painter } from './painter.ts';
import {
  areaOf,
  CUBE,
  exactRun,
  groupsOf,
  refinedIn,
  shownOn,
  SQUARE,
} from './testing/exact-run.ts';

const linear = (x, y, z) => 1 + 2 * x - 3 * y + z;
const radiusOf = (point) => Math.hypot(...point.map((entry) => entry - 0.5));
const TURNING = { u: (_x, y) => 0.5 - y, v: (x) => x - 0.5, density: () => 1.4, pressure: () => 4 };

const paint = (run, wish, held) =>
  new Painter().paint(
    run,
    { plane: { axis: 2, position: 0.5 }, field: '', isSmooth: true, ...wish },
    held,
  );

describe('a slice', () => {
  it('has a linear field exactly across boxes and levels, on any plane', async () => {
    const run = await exactRun(
      { domain: { ...CUBE, cells: [16, 16, 16] }, refinement: refinedIn([0.4, 0.5, 0.5], 0.08, 2) },
      { density: linear },
    );
    const planes = fc.record({
      axis: fc.nat(2),
      position: fc.double({ min: 0.1, max: 0.9, noNaN: true }),
    });
    const property = fc.asyncProperty(planes, async (plane) => {
      const { slice } = await paint(run, { plane });
      expect(areaOf(slice.shape.corners)).toBeCloseTo(1, 1.7);
      for (const { point, blended } of shownOn(slice)) {
        if (point.every((entry) => Math.abs(entry - 0.5) < 0.45))
          expect(blended).toBeCloseTo(linear(...point), 4);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 8, examples: [[{ axis: 1, position: 0.5 }]] });
  });

  it.each([0.5, 0.51])('keeps the two sides of a thin wall at x = %f apart', async (wall) => {
    const solid = [{ type: 'box', min: [wall - 1e-3, -1], max: [wall + 1e-3, 2] }];
    const run = await exactRun(
      { domain: SQUARE, geometry: { solid } },
      { density: (x) => (x < wall ? 1 : 5) },
    );
    for (const { point, blended } of shownOn((await paint(run)).slice)) {
      expect(blended).toBeCloseTo(point[0] < wall ? 1 : 5, 5);
    }
  });

  it('follows a moving wall', async () => {
    const disc = { type: 'sphere', center: [0.3, 0.5], radius: 0.1, translate: ['t', 0] };
    const { scene } = await paint(
      await exactRun({ domain: SQUARE, geometry: { solid: [disc] } }, {}, 0.4),
    );
    expect(scene.walls[0].corners.length).toBeGreaterThan(100);
    for (const [[x, y]] of groupsOf(scene.walls[0].corners, 1))
      expect(Math.hypot(x - 0.7, y - 0.5)).toBeCloseTo(0.1, 2);
  });

  it('has a range without the centres that lie in the solid', async () => {
    const solid = [{ type: 'halfspace', point: [0, 0.15], normal: [0, 1] }];
    const keys = { domain: SQUARE, geometry: { solid }, physics: { model: 'poisson' } };
    const { range, time } = await paint(await exactRun(keys, { phi: (_x, y) => y }));
    expect([range, time]).toEqual([[5.5 / 32, 31.5 / 32], undefined]);
  });

  it('is sent without the parts that the window holds', async () => {
    const run = await exactRun(
      {
        domain: SQUARE,
        geometry: { solid: [{ type: 'sphere', center: [0.5, 0.5], radius: 0.2 }] },
      },
      {},
    );
    const { keys } = await paint(run);
    const { scene, slice } = await paint(run, { field: 'speed' }, Object.values(keys));
    expect([scene.walls.length, slice.shape.corners.length]).toEqual([0, 0]);
  });
});

describe('derived fields', () => {
  it.each([SQUARE, CUBE])(
    'are those of a solid rotation, beside walls and level edges too',
    async (domain) => {
      const center = domain.max.map(() => 0.5);
      const run = await exactRun(
        {
          domain,
          geometry: { solid: [{ type: 'sphere', center, radius: 0.11 }] },
          refinement: refinedIn(center, 0.15),
        },
        { ...TURNING, density: linear },
      );
      const exact = { vorticity: 2, qCriterion: 1, schlieren: Math.hypot(2, 3, center.length - 2) };
      for (const [field, value] of Object.entries(exact)) {
        for (const { blended } of shownOn((await paint(run, { field })).slice))
          expect(blended).toBeCloseTo(value, 3);
      }
    },
  );

  it('count the strain round an axis, and the speed of sound', async () => {
    const stagnation = { ...TURNING, u: (x) => -2 * x, v: (_x, r) => r };
    const run = await exactRun({ domain: { ...SQUARE, axisymmetric: true } }, stagnation);
    const { values, centre } = await probeCell(run, [0.3, 0.6, 0.5]);
    expect(values.qCriterion).toBeCloseTo(-3, 4);
    expect(values.mach).toBeCloseTo(Math.hypot(2 * centre[0], centre[1]) / 2, 5);
  });
});

describe('the flow', () => {
  it('has streamlines that keep to circles, and arrows along them', async () => {
    const wish = { streamlines: { density: 20, inSpace: true }, arrows: 10, field: 'speed' };
    const { streamlines, arrows } = await paint(await exactRun({ domain: CUBE }, TURNING), wish);
    const segments = groupsOf(streamlines.ends, 2).filter(([from]) => radiusOf(from) < 0.45);
    for (const [from, to] of segments) expect(radiusOf(to)).toBeCloseTo(radiusOf(from), 3.5);
    const total = segments.reduce((sum, [from, to]) => sum + Math.hypot(...subtract(to, from)), 0);
    // Lines one spacing apart have the disc's area over that spacing for their length.
    expect(total / ((Math.PI * 0.45 ** 2) / 0.05)).toBeCloseTo(1, 0.3);
    const shafts = groupsOf(arrows.ends, 6).map(([tail, tip]) => {
      const [x, y] = tail.map((entry, axis) => (entry + tip[axis]) / 2);
      return [(tip[0] - tail[0]) / TURNING.u(x, y), (tip[1] - tail[1]) / TURNING.v(x)];
    });
    expect(shafts).toHaveLength(100);
    for (const ratio of shafts.flat()) expect(ratio).toBeCloseTo(0.095 / (0.45 * Math.SQRT2), 4);
  });

  it('has no streamline in a solid', async () => {
    const solid = [{ type: 'sphere', center: [0.5, 0.5], radius: 0.2 }];
    const run = await exactRun({ domain: SQUARE, geometry: { solid } }, { u: () => 1 });
    const { streamlines } = await paint(run, { streamlines: { density: 30, inSpace: false } });
    const radii = groupsOf(streamlines.ends, 1).map(([point]) => radiusOf(point.slice(0, 2)));
    expect(Math.min(...radii)).toBeCloseTo(0.2, 1.3);
  });
});

describe('in space', () => {
  it('an isosurface of the radius is a closed sphere, wound about its normals', async () => {
    const formulas = { pressure: (...point) => radiusOf(point), density: linear };
    const run = await exactRun(
      { domain: CUBE, refinement: refinedIn([0.2, 0.5, 0.5], 0.1) },
      formulas,
    );
    const { isosurface } = await paint(run, { isosurface: { field: 'pressure', value: 0.3 } });
    const [points, normals] = [isosurface.points, isosurface.normals].map((all) =>
      groupsOf(all, 1).flat(),
    );
    points.forEach((point, index) => {
      expect(radiusOf(point)).toBeCloseTo(0.3, 2);
      expect(dot(normals[index], subtract(point, [0.5, 0.5, 0.5]))).toBeCloseTo(0.3, 2);
      expect(isosurface.values[index]).toBeCloseTo(linear(...point), 4);
    });
    const triangles = groupsOf(isosurface.triangles, 1).map(([corners]) =>
      corners.map((corner) => points[corner]),
    );
    const volume = triangles.reduce((sum, [a, b, c]) => sum + dot(a, cross(b, c)) / 6, 0);
    expect(volume / ((4 / 3) * Math.PI * 0.3 ** 3)).toBeCloseTo(1, 1.3);
  });

  it('walls, a volume and a line have the field where they lie', async () => {
    const solid = [{ type: 'sphere', center: [0.5, 0.5, 0.5], radius: 0.25 }];
    const run = await exactRun({ domain: CUBE, geometry: { solid } }, { density: (x) => x });
    const { scene, wallValues, volume } = await paint(run, { coloursWalls: true, volume: true });
    const errors = wallValues[0].map((value, corner) =>
      Math.abs(value - scene.walls[0].corners[3 * corner]),
    );
    expect(errors.reduce((most, error) => Math.max(most, error))).toBeLessThan(0.6 / 24);
    expect([volume.values[5], volume.values[12 * (1 + 24 + 24 ** 2)]]).toEqual([
      Math.fround(5.5 / 24),
      NaN,
    ]);
    const { along, values } = await probeLine(run, 'density', [0.1, 0.5, 0.5], [0.9, 0.5, 0.5]);
    along.forEach((distance, point) => {
      const beyond = Math.abs(distance - 0.4) - 0.25;
      if (beyond < -0.01) expect(values[point]).toBeNaN();
      if (beyond > 0.03) expect(values[point]).toBeCloseTo(0.1 + distance, 5);
    });
  });
});
