import { expect, test } from 'vitest';
import { imbalanceOf, runSea } from './testing/cases.ts';

const [DEPTH, FREQUENCY, WIDTH] = [20, 0.02, 1000];
const WAVE_SPEED = (FREQUENCY * DEPTH) / Math.PI;

/** The share of a long internal wave that comes back from a closed end. */
async function reflectionWith(time) {
  const pulse = 'exp(-((x - 1000) / 300)^2)';
  const gradient = FREQUENCY ** 2 / (10 * 1e-3);
  const { monitors, totals } = await runSea({
    domain: { min: [0, -DEPTH], max: [3000, 0], cells: [96, 8] },
    physics: {
      gravity: [0, -10],
      seawater: { equation: 'linear', thermalExpansion: 1e-3 },
      scalars: { temperature: {} },
    },
    initial: {
      temperature: `283 + ${gradient} * (y + 0.01 * ${pulse} * sin(pi * y / ${DEPTH}))`,
      velocity: [`-${0.01 * FREQUENCY} * ${pulse} * cos(pi * y / ${DEPTH})`, 0],
    },
    boundaries: {
      xmax: { type: 'inflow', velocity: [0, 0], sponge: { width: WIDTH, time } },
      default: { type: 'slip' },
    },
    numerics: { limiter: 'none' },
    time: { end: 4000 / WAVE_SPEED },
    monitors: [{ name: 'wave', type: 'integral', of: `u * cos(pi * y / ${DEPTH})` }],
  });
  expect(imbalanceOf(totals.temperature)).toBeLessThan(1e-12);
  return monitors.wave.value / (0.01 * FREQUENCY * 300 * Math.sqrt(Math.PI) * (DEPTH / 2));
}

test.each([5000, 500])('a sponge of %d s sends back exp(-2 ∫ σ dx / c) of a wave', async (time) => {
  const exact = Math.exp((-2 * WIDTH) / (3 * time * WAVE_SPEED));
  const found = await reflectionWith(time);
  expect(Math.abs(found - exact)).toBeLessThan(0.01);
});

test('two constituents and a steady current pass through sponges unchanged', async () => {
  const sponge = { width: 300, time: 20 };
  const tide = [
    { constituent: 'M2', velocity: [0.3, 0], phase: 90 },
    { period: '6 h', velocity: [0.1, 0], phase: '0.5 rad' },
  ];
  const exact = {
    u: '0.05 + 0.3 * sin(2 * pi * t / 12.4206012 h) + 0.1 * cos(2 * pi * t / 6 h - 0.5)',
  };
  const { errors } = await runSea({
    domain: { min: [0, -10], max: [1600, 0], cells: [16, 4] },
    initial: { velocity: [exact.u, 0] },
    boundaries: {
      xmin: { type: 'inflow', velocity: [0.05, 0], tide, sponge },
      xmax: { type: 'outflow', sponge },
    },
    time: { end: '9 h' },
    exact,
  });
  expect(errors.u.linf).toBeLessThan(1e-3);
});
