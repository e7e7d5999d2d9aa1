import { describe, expect, it } from 'vitest';
import { ball, driftOf, leastOf, runGas, unitDomain } from '../testing/cases.ts';

const GAS = { model: 'compressible', gas: { gamma: 1.4, cv: 2.5 } };
const ENTHALPY = 3.5;

/** Air-like gas drawn from a reservoir of unit pressure and temperature through a straight duct. */
const drawThrough = (pressure, end) =>
  runGas({
    domain: { min: [0, 0], max: [1, 1], cells: [16, 1], periodic: ['y'] },
    geometry: { solid: [{ type: 'halfspace', name: 'tank', point: [0.1, 0], normal: [1, 0] }] },
    physics: GAS,
    initial: { pressure, temperature: 1 },
    boundaries: {
      tank: { type: 'reservoir', pressure: 1, temperature: 1 },
      xmax: { type: 'outflow', pressure },
    },
    time: { end },
    monitors: [{ name: 'supply', type: 'flux', on: 'tank' }],
  });

const isentropicFlux = (pressure) =>
  pressure ** (1 / 1.4) * Math.sqrt(2 * ENTHALPY * (1 - pressure ** (0.4 / 1.4)));

describe('a reservoir', () => {
  it('feeds a duct without loss', async () => {
    const { monitors } = await drawThrough(0.9, 60);
    expect(-monitors.supply.mass).toBeCloseTo(isentropicFlux(0.9), 5);
  });

  it.each([0.1, 1e-7])('chokes against a pressure of %s', async (pressure) => {
    const result = await drawThrough(pressure, 2);
    expect(-result.monitors.supply.mass).toBeCloseTo(isentropicFlux((2 / 2.4) ** 3.5), 6);
    expect(result.totals.energy.inflow).toBeGreaterThan(0);
    expect(leastOf(result)).toBeGreaterThan(0);
  });

  it('takes gas back, at the sonic rate of a centred expansion', async () => {
    const { monitors } = await runGas({
      domain: { min: [0, 0], max: [1, 1], cells: [200, 1], periodic: ['y'] },
      physics: GAS,
      initial: { pressure: 1, temperature: 1 },
      boundaries: { xmin: { type: 'reservoir', pressure: 1e-3, temperature: 1 } },
      time: { end: 0.5 },
      monitors: [{ name: 'loss', type: 'flux', on: 'xmin' }],
    });
    expect(monitors.loss.mass / (Math.sqrt(1.4) * (2 / 2.4) ** 6)).toBeCloseTo(1, 2);
  });
});

describe('a mass-flow inlet', () => {
  const blow = (keys, pressure = 1) =>
    runGas({
      domain: unitDomain(16, 16),
      geometry: { solid: [ball([0.5, 0.47], 0.2, 'nozzle'), ball([9, 9], 1, 'far')] },
      physics: GAS,
      initial: { pressure, temperature: 1 },
      boundaries: keys,
      time: { end: 0.5 },
    });
  const inlet = { type: 'inflow', massFlow: '0.8 * t', temperature: 2 };

  it.each([
    ['nozzle', 1],
    ['nozzle', 1e-8],
    ['ymin', 1],
  ])('delivers its mass and enthalpy through %s at a pressure of %s', async (name, pressure) => {
    const result = await blow({ [name]: inlet }, pressure);
    expect(result.totals.mass.inflow).toBeCloseTo(0.1, 13);
    expect(result.totals.energy.inflow).toBeCloseTo(0.1 * 2 * ENTHALPY, 12);
    expect(driftOf(result)).toBeLessThan(1e-13);
    expect(leastOf(result)).toBeGreaterThan(0);
  });

  it('is refused where no fluid touches it, and if it would suck', async () => {
    await expect(blow({ far: inlet })).rejects.toThrow(/far\.massFlow: no fluid touches/);
    await expect(blow({ xmin: { ...inlet, massFlow: -1 } })).rejects.toThrow(
      /must be zero or more/,
    );
  });
});
