import { expect, test } from 'vitest';
import { column, runSea } from './testing/cases.ts';

const EDDIES = { horizontal: 10, vertical: 1e-3 };

test('a current and a dye decay at the sum of their level and upright rates', async () => {
  const decay = `exp(-(${EDDIES.horizontal} * (pi / 1000)^2 + ${EDDIES.vertical} * (pi / 10)^2) * t)`;
  const exact = {
    u: `0.01 * sin(pi * y / 1000) * sin(pi * z / 10) * ${decay}`,
    dye: `cos(pi * y / 1000) * cos(pi * z / 10) * ${decay}`,
  };
  const { errors, linear } = await runSea({
    domain: { min: [0, 0, -10], max: [1000, 1000, 0], cells: [4, 16, 16], periodic: ['x'] },
    physics: { eddyViscosity: EDDIES, eddyDiffusivity: EDDIES, scalars: { dye: {} } },
    initial: { velocity: [exact.u, 0, 0], dye: exact.dye },
    time: { end: 5000, step: 500 },
    exact,
  });
  expect(errors.u.linf).toBeLessThan(0.003 * 0.01);
  expect(errors.dye.linf).toBeLessThan(0.003);
  expect(linear.mostIterations).toBeLessThan(15);
});

test('a sloping wall feels the viscosity along its normal', async () => {
  // Across an elliptic duct the parabola is exact, and each viscosity bears its own curvature.
  const peak = 1e-5 / (2 * (EDDIES.horizontal / 400 ** 2 + EDDIES.vertical / 5 ** 2));
  const { errors } = await runSea({
    domain: { min: [0, -430, -5.3], max: [4000, 430, 5.3], cells: [4, 20, 20], periodic: ['x'] },
    geometry: { fluid: [{ type: 'implicit', function: '(y / 400)^2 + (z / 5)^2 - 1' }] },
    physics: { eddyViscosity: EDDIES, acceleration: [1e-5, 0, 0] },
    time: { end: 60_000, step: 4000 },
    exact: { u: `${peak} * (1 - (y / 400)^2 - (z / 5)^2)` },
  });
  expect(errors.u.l1 / peak).toBeLessThan(0.01);
});

test("Smagorinsky's viscosity carries a stress at the shear sqrt(τ / ρ) / (C Δz)", async () => {
  const [coefficient, stress] = [0.2, 0.01];
  const length = coefficient * 1;
  const shear = (Math.sqrt(1e-6 + 4 * length ** 2 * stress) - 1e-3) / (2 * length ** 2);
  const { errors } = await runSea({
    domain: column(8, 8, 2),
    physics: { viscosity: 1e-3, smagorinsky: coefficient },
    boundaries: { ymax: { type: 'slip', stress: [stress, 0] } },
    time: { end: 12_000 },
    exact: { u: `${shear} * (y + 8)` },
  });
  expect(errors.u.linf / (8 * shear)).toBeLessThan(1e-3);
});

test("a level shear mixes a dye with Smagorinsky's (C Δx)² |S|", async () => {
  const [diffusivity, wave] = [(0.2 * 100) ** 2 * 1e-3, Math.PI / 1600];
  const exact = { dye: `cos(${wave} * y) * exp(-${diffusivity * wave ** 2} * t)` };
  const { errors } = await runSea({
    domain: { min: [0, 0, -2], max: [400, 1600, 0], cells: [4, 16, 2], periodic: ['x'] },
    physics: { smagorinsky: 0.2, scalars: { dye: {} } },
    initial: { velocity: ['1e-3 * (y - 800)', 0, 0], dye: exact.dye },
    boundaries: {
      ymin: { type: 'no-slip', velocity: [-0.8, 0, 0] },
      ymax: { type: 'no-slip', velocity: [0.8, 0, 0] },
      default: { type: 'slip' },
    },
    time: { end: 3000 },
    exact,
  });
  expect(errors.dye.linf / (diffusivity * wave ** 2 * 3000)).toBeLessThan(0.01);
});
