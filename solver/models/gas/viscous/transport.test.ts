import { describe, expect, it } from 'vitest';
import { GAS_NAMES, namedGas } from '../../../case/gases.ts';
import { transportAt } from './transport.kernel.ts';

/** At 100 K, 200 K and so on, in µPa s: Huber and Harvey, CRC Handbook, "Viscosity of gases". */
const VISCOSITIES = {
  air: [7.1, 13.3, 18.5, 23.1, 27.1, 30.8],
  argon: [8.1, 15.9, 22.7, 28.6, 33.9, 38.8],
  helium: [9.6, 15.1, 19.9, 24.3, 28.3, 32.2],
  hydrogen: [4.1, 6.8, 8.9, 10.9, 12.8, 14.5],
  nitrogen: [7.0, 12.9, 17.9, 22.2, 26.1, 29.6],
};

/** Likewise in mW/(m K): Engineers Edge, "Thermal conductivity of gases chart". */
const CONDUCTIVITIES = {
  air: [9.4, 18.4, 26.2, 33.3, 39.7, 45.7],
  argon: [6.2, 12.4, 17.9, 22.6, 26.8, 30.6],
  helium: [75.5, 119.3, 156.7, 190.6, 222.3, 252.4],
  hydrogen: [68.6, 131.7, 186.9, 230.4],
  nitrogen: [9.8, 18.7, 26.0, 32.3, 38.3, 44.0],
};

describe.each(GAS_NAMES)('%s', (name) => {
  const gas = namedGas(name);
  const worstError = (key, table, unit) =>
    Math.max(
      ...table.map((value, row) =>
        Math.abs(transportAt(gas, 100 * (row + 1))[key] / (unit * value) - 1),
      ),
    );

  it('follows the published tables', () => {
    const limit = { helium: 0.032, hydrogen: 0.02 }[name] ?? 0.008;
    expect(worstError('viscosity', VISCOSITIES[name], 1e-6)).toBeLessThan(limit);
    expect(worstError('conductivity', CONDUCTIVITIES[name], 1e-3)).toBeLessThan(limit);
  });

  it('grows more viscous from 1 K to 100,000 K, with the Prandtl number of a gas', () => {
    let last = 0;
    for (let temperature = 1; temperature < 1e5; temperature *= 1.3) {
      const { viscosity, conductivity } = transportAt(gas, temperature);
      const prandtl = (viscosity * gas.gamma * gas.cv) / conductivity;
      expect(viscosity).toBeGreaterThan(last);
      expect(prandtl).toBeGreaterThan(0.55);
      expect(prandtl).toBeLessThan(1.15);
      last = viscosity;
    }
  });
});
