import { describe, expect, it } from 'vitest';
import { ball, driftOf, probe, runGas, tube, unitDomain } from './testing/cases.ts';

const ratio = (value, exact) => Math.abs(value / exact - 1);

describe('shocks', () => {
  // The star states are those of Toro's exact solutions (Riemann Solvers, table 4.3).
  it.each([
    ['along the grid', [1, 0], [200, 20]],
    ['at a slant', [3, 1], [200, 200]],
    ['in a round pipe', [5, 1, 1], [100, 100, 100]],
  ])("solve Sod's problem %s", async (_, direction, cells) => {
    const { shape, along, at } = tube(
      cells.map(() => 0.5),
      direction,
      0.063,
    );
    const summary = await runGas({
      domain: unitDomain(...cells),
      geometry: { fluid: [shape] },
      initial: { density: `${along} < 0 ? 1 : 0.125`, pressure: `${along} < 0 ? 1 : 0.1` },
      time: { end: 0.22 },
      monitors: [probe('hot', at(0.3)), probe('cold', at(0.09))],
    });
    expect(ratio(summary.monitors.cold.density, 0.42632)).toBeLessThan(0.02);
    expect(ratio(summary.monitors.hot.density, 0.26557)).toBeLessThan(0.02);
    expect(summary.ranges.pressure).toEqual([expect.closeTo(0.1, 3), expect.closeTo(1, 3)]);
    expect(ratio(summary.monitors.hot.pressure, 0.30313)).toBeLessThan(0.01);
    expect(driftOf(summary)).toBeLessThan(1e-12);
  });

  it("stay plane when the rows of cells differ slightly (Quirk's test)", async () => {
    const behind = { density: 8, pressure: 116.5, velocity: [8.25, 0] };
    const { ranges } = await runGas({
      domain: { min: [0, 0], max: [300, 10], cells: [300, 10] },
      initial: {
        density: 'x < 5 ? 8 : 1.4 + 1e-3 * sin(pi * y)',
        pressure: 'x < 5 ? 116.5 : 1',
        velocity: ['x < 5 ? 8.25 : 0', 0],
      },
      boundaries: { xmin: { type: 'inflow', ...behind } },
      time: { end: 28 },
    });
    expect(Math.max(...ranges.v.map(Math.abs))).toBeLessThan(0.01);
  });

  it('press on a wedge as the oblique shock relations say', async () => {
    const stream = { density: 1.4, pressure: 1, velocity: [2, 0] };
    const slope = Math.tan((10 * Math.PI) / 180);
    const { monitors } = await runGas({
      domain: unitDomain(80, 80),
      geometry: {
        solid: [{ type: 'halfspace', name: 'wedge', point: [0.2, 0], normal: [-slope, 1] }],
      },
      initial: stream,
      boundaries: {
        xmin: { type: 'inflow', ...stream },
        xmax: { type: 'outflow' },
        ymax: { type: 'outflow' },
      },
      time: { end: 2 },
      monitors: [
        probe('wall', [0.8, 0.6 * slope]),
        { name: 'load', type: 'force', on: 'wedge' },
        { name: 'entry', type: 'flux', on: 'xmin' },
      ],
    });
    const pressure = 1.7066; // Mach 2, turned by 10 degrees
    expect(ratio(monitors.wall.pressure, pressure)).toBeLessThan(0.003);
    expect(ratio(monitors.load.y, -0.8 * pressure)).toBeLessThan(0.01);
    expect(ratio(monitors.load.x, 0.8 * slope * pressure)).toBeLessThan(0.01);
    expect(monitors.entry.mass).toBeCloseTo(-2.8, 10);
  });
});

describe('smooth flow converges at second order', () => {
  const orders = async (keysAt, coarse, fine) => {
    const [first, second] = [await runGas(keysAt(coarse)), await runGas(keysAt(fine))];
    const order = (norm) =>
      Math.log2(first.errors.density[norm] / second.errors.density[norm]) /
      Math.log2(fine / coarse);
    return { l1: order('l1'), linf: order('linf') };
  };

  it('for a wave of density round a periodic cube', async () => {
    const density = '1 + 0.2 * sin(2 * pi * (x + y + z - 1.1 * t))';
    const keysAt = (cells) => ({
      domain: { ...unitDomain(cells, cells, cells), periodic: ['x', 'y', 'z'] },
      initial: { density, pressure: 1, velocity: [1, 0.4, -0.3] },
      numerics: { limiter: 'none' },
      time: { end: 0.25 },
      exact: { density },
    });
    expect((await orders(keysAt, 18, 36)).linf).toBeGreaterThan(1.9);
  });

  it.each([
    ['none', 1.7],
    ['monotone', 1.4],
  ])('for a supersonic vortex between curved walls (limiter %s)', async (limiter, leastOrder) => {
    // A free vortex of Mach 2.25 at radius 1, where the density and the speed of sound are 1.
    const density = '(1 + 0.2 * 2.25^2 * (1 - 1 / (x^2 + y^2)))^2.5';
    const velocity = ['2.25 * y / (x^2 + y^2)', '-2.25 * x / (x^2 + y^2)'];
    const vortex = { density, pressure: `(${density})^1.4 / 1.4`, velocity };
    const keysAt = (cells) => ({
      domain: { min: [0, 0], max: [1.43, 1.43], cells: [cells, cells] },
      geometry: { fluid: [ball([0, 0], 1.384)], solid: [ball([0, 0], 1)] },
      initial: vortex,
      boundaries: { xmin: { type: 'inflow', ...vortex }, ymin: { type: 'outflow' } },
      numerics: { limiter },
      time: { end: 2 },
      exact: { density },
    });
    const { l1, linf } = await orders(keysAt, 27, 108);
    expect(l1).toBeGreaterThan(leastOrder);
    expect(linf).toBeGreaterThan(0.8);
  });
});

describe('a subsonic duct', () => {
  const cap = (name, x, sign) => ({ type: 'halfspace', name, point: [x, 0], normal: [sign, 0] });
  it.each([
    ['xmin', 'xmax', []],
    ['inlet', 'outlet', [cap('inlet', 0.0237, 1), cap('outlet', 0.9701, -1)]],
  ])('takes a shock from %s and a rarefaction from %s', async (inlet, outlet, solid) => {
    const summary = await runGas({
      domain: unitDomain(200, 4),
      geometry: { solid },
      initial: { density: 1.4, pressure: 1 },
      boundaries: {
        [inlet]: { type: 'inflow', velocity: ['-0.3 * nx', 0], density: 2 },
        [outlet]: { type: 'outflow', pressure: 0.8 },
      },
      time: { end: 0.4 },
      monitors: [
        probe('entered', [0.06, 0.5]),
        probe('shocked', [0.3, 0.5]),
        probe('drawn', [0.9, 0.5]),
      ],
    });
    const { entered, shocked, drawn } = summary.monitors;
    const shockSpeed = 0.6 * 0.3 + Math.hypot(0.6 * 0.3, 1);
    expect(ratio(entered.density, 2)).toBeLessThan(2e-3);
    expect(ratio(shocked.pressure, 1 + 1.4 * shockSpeed * 0.3)).toBeLessThan(2e-3);
    expect(ratio(drawn.u, 5 * (1 - 0.8 ** (1 / 7)))).toBeLessThan(2e-3);
    expect(driftOf(summary)).toBeLessThan(1e-12);
  });
});
