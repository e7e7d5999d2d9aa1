import { expect, test } from 'vitest';
import { column, runSea } from './testing/cases.ts';

test('a wind at 30° south drives the Ekman spiral, to second order', async () => {
  const [turning, viscosity] = [7.292115e-5, 0.01];
  const thickness = Math.sqrt((2 * viscosity) / turning);
  const stress = 1.22 * 1.2e-3 * 8 ** 2;
  const speed = stress / 1000 / Math.sqrt(turning * viscosity);
  const spiral = (wave) => `${speed} * exp(z / ${thickness}) * ${wave}(pi / 4 - z / ${thickness})`;
  const exact = { u: spiral('cos'), v: spiral('sin') };
  const errorWith = async (layers) => {
    const { errors } = await runSea({
      domain: column(10 * thickness, layers),
      physics: {
        density: 1000,
        latitude: '-30 deg',
        eddyViscosity: { horizontal: 5, vertical: viscosity },
      },
      initial: { velocity: [exact.u, exact.v, 0] },
      boundaries: { zmax: { type: 'slip', wind: [8, 0, 0] }, zmin: { type: 'slip' } },
      time: { end: '12 h', step: 20_000 / layers },
      exact,
    });
    return Math.max(errors.u.linf, errors.v.linf) / speed;
  };
  const [coarse, fine] = [await errorWith(32), await errorWith(64)];
  expect(fine).toBeLessThan(0.01);
  expect(Math.log2(coarse / fine)).toBeGreaterThan(1.8);
});

test("a gale's stress follows Large and Pond, and is the force on the lid", async () => {
  const stress = 1.22 * (0.49 + 0.065 * 20) * 1e-3 * 20 ** 2;
  const { monitors } = await runSea({
    domain: column(10, 4, 2),
    physics: { density: 1000, viscosity: 0.1 },
    boundaries: { ymax: { type: 'slip', wind: [-20, 0] }, ymin: { type: 'slip' } },
    time: { end: 100, step: 20 },
    monitors: [
      { name: 'lid', type: 'force', on: 'ymax' },
      { name: 'momentum', type: 'integral', of: '1000 * u' },
    ],
  });
  expect(monitors.lid.x / 4000).toBeCloseTo(stress, 9);
  expect(monitors.momentum.value / (4000 * 100)).toBeCloseTo(-stress, 6);
});
