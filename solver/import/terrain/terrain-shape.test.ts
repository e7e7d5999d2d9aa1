import { describe, expect, it } from 'vitest';
import { sampledField } from '../../geometry/sampled/fields.ts';
import { asciiGrid } from '../samples/ascii-grid.ts';
import { closeTo, imported, saved } from '../testing/files.ts';

const UTM = { size: [40, 30], corner: [500_000, 4_000_000], step: 10 };
const slope = (x, y) => 0.01 * (x - 500_000) - 0.02 * (y - 4_000_000);
const grid = (layout, heightAt, keys) => ({
  type: 'terrain',
  file: saved({ a: asciiGrid(layout, heightAt) }),
  ...keys,
});
const soundings = (rows, keys) => ({
  type: 'terrain',
  file: saved({ a: rows.map((row) => row.join()).join('\n') }),
  ...keys,
});

async function groundOf(shape, options) {
  const terrain = await imported(shape, options);
  const { origin, spacing } = terrain;
  const field = sampledField(terrain, 3);
  return Object.assign(
    (x, y = 0) => -field.value((x - origin[0]) / spacing[0], (y - origin[1]) / spacing[1], 0),
    terrain,
  );
}

describe('projected heights', () => {
  it('keep their coordinates, and extend to the outer edge', async () => {
    const ground = await groundOf(grid(UTM, slope));
    expect([ground(500_123, 4_000_077), ground(500_000, 4_000_005)]).toEqual(
      closeTo([1.23 - 1.54, 0.05 - 0.1]),
    );
    expect(ground.covered).toEqual([UTM.corner, [500_400, 4_000_300]]);
  });

  it('take a sign, a datum, an origin and a crop', async () => {
    const crop = { min: [500_100, 0], max: [500_200, 4_000_100] };
    const ground = await groundOf(
      grid(UTM, slope, { positive: 'down', datum: 3, origin: UTM.corner, crop }),
    );
    expect(ground(150, 50)).toBeCloseTo(-0.5 - 3, 9);
    expect(ground.covered).toEqual([
      [100, 0],
      [200, 100],
    ]);
  });

  it('take an origin in degrees only if their system is known', async () => {
    const origin = [15, 0];
    const { covered } = await groundOf(grid(UTM, slope, { origin, crs: 'EPSG:32633' }));
    expect(covered[0]).toEqual(closeTo([0, 4_000_000], 3));
    await expect(groundOf(grid(UTM, slope, { origin }))).rejects.toThrow(/Give its "crs"/);
  });

  it('are converted from the feet of their system', async () => {
    const ground = await groundOf(grid(UTM, () => 10, { crs: 'EPSG:2227', unit: 'ft' }));
    expect([ground.covered[0][0], ground(0, 0)]).toEqual(
      closeTo([(500_000 * 1200) / 3937, 3.048], 6),
    );
  });

  it('have their gaps filled from round about, or set to a height', async () => {
    const holed = (x, y) => (Math.hypot(x - 500_200, y - 4_000_150) < 50 ? NaN : slope(x, y));
    const ground = await groundOf(grid(UTM, holed));
    expect(ground(500_215, 4_000_165)).toBeCloseTo(2.15 - 3.3, 1.5);
    expect(ground.warnings).toEqual([expect.stringMatching(/6\.\d% .* no data/)]);
    expect((await groundOf(grid(UTM, holed, { gaps: 7 })))(500_215, 4_000_165)).toBe(7);
  });

  it('are smoothed as by a Gaussian', async () => {
    const wavenumber = (2 * Math.PI) / 100;
    const ground = await groundOf(
      grid(UTM, (x) => Math.cos(wavenumber * (x - 500_205)), { smooth: 20 }),
    );
    expect(ground(500_205, 4_000_100)).toBeCloseTo(Math.exp(-0.5 * (20 * wavenumber) ** 2), 2);
  });

  it('are refused if they miss the domain', async () => {
    const domain = { min: [0, 0, 0], max: [1, 1, 1], cells: [4, 4, 4] };
    await expect(imported(grid(UTM, slope), { domain })).rejects.toThrow(
      /outside the domain: it covers \[500000, 4000000\]/,
    );
  });
});

describe('scattered soundings', () => {
  const inside = Array.from({ length: 50 }, (_, index) => [
    500_000 + ((index * 137) % 400),
    4_000_000 + ((index * 71) % 300),
  ]);
  const corners = [0, 1, 2, 3].map((corner) => [
    500_000 + 400 * (corner & 1),
    4_000_000 + 150 * (corner & 2),
  ]);
  const ROWS = [...corners, ...inside].map((place) => [...place, slope(...place)]);

  it('give back a plane', async () => {
    expect((await groundOf(soundings(ROWS)))(500_123, 4_000_077)).toBeCloseTo(1.23 - 1.54, 8);
  });

  it('give the same transect as a grid', async () => {
    const transect = { from: [500_350, 4_000_250], to: [500_110, 4_000_070] };
    for (const shape of [soundings(ROWS, { transect }), grid(UTM, slope, { transect })]) {
      const ground = await groundOf(shape, { dimension: 2 });
      expect([ground.covered[1][0], ground(0), ground(150), ground(300)]).toEqual(
        closeTo([300, -1.5, -0.9, -0.3], 7),
      );
    }
  });
});

describe('longitude and latitude', () => {
  // At 60°, a degree on the WGS 84 ellipsoid is 55,800 m east and 111,412 m north.
  const [EAST, NORTH] = [55_800, 111_412];
  const LAYOUT = { size: [40, 40], corner: [179.9, 59.9], step: 0.005 };
  const tilt = (longitude, latitude) => EAST * (longitude - 180) + 2 * NORTH * (latitude - 60);

  it.each([180, -180])('become metres from an origin at %d°', async (longitude) => {
    const ground = await groundOf(
      grid(LAYOUT, tilt, { crs: 'EPSG:4326', origin: [longitude, 60] }),
    );
    expect([ground(0, 0), ground(1000, 0), ground(0, -1000)]).toEqual(closeTo([0, 1000, -2000], 0));
  });

  it('cover their whole width where they start at Greenwich', async () => {
    const { covered } = await groundOf(
      grid({ ...LAYOUT, corner: [0, 59.9] }, () => 1, { crs: 'EPSG:4326' }),
    );
    expect(covered[0][0] / (0.1 * EAST)).toBeCloseTo(-1, 2);
  });

  it('can be cropped across the seam of a global grid', async () => {
    const globe = { size: [360, 4], corner: [0, 58], step: 1 };
    const crop = { min: [-3, 59], max: [1, 61] };
    const ground = await groundOf(
      grid(globe, (x) => (x > 180 ? x - 360 : x), { crs: 'EPSG:4326', crop, origin: [0, 60] }),
    );
    expect([ground(-2 * EAST, 0), ground(0.25 * EAST, 0)]).toEqual(closeTo([-2, 0.25], 2));
  });

  it('are continuous across the date line', async () => {
    const rows = [
      [179.9, 59.9],
      [180.1, 59.9],
      [179.9, 60.1],
      [180.1, 60.1],
      [180, 60],
    ].map(([x, y]) => [x > 180 ? x - 360 : x, y, tilt(x, y)]);
    const ground = await groundOf(soundings([['lon', 'lat', 'z'], ...rows]));
    expect(ground(1000, 0) / 1000).toBeCloseTo(1, 2);
  });

  it('go into a projected system that the case names', async () => {
    const rows = [
      ['lon', 'lat', 'z'],
      [15, 0, 1],
      [15.01, 0, 1],
      [15, 0.01, 1],
    ];
    expect((await groundOf(soundings(rows, { crs: 32633 }))).origin).toEqual(
      closeTo([500_000, 0], 3),
    );
  });
});
