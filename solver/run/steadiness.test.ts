import { expect, it } from 'vitest';
import { caseOfKeys } from '../case/parse-case.ts';
import { runHere } from './run-here.ts';

const slab = (value, temperature) =>
  runHere(
    caseOfKeys({
      domain: { min: [0, 0], max: [1, 1], cells: [16, 2] },
      physics: { model: 'heat', diffusivity: 1 },
      initial: { temperature },
      boundaries: { xmin: { type: 'dirichlet', value } },
      numerics: { tolerance: 1e-12 },
      time: { end: 50, step: 0.05, steady: 1e-4 },
      output: { frames: false },
    }),
  );

/** When the slowest mode, (4 / π) exp(−π² t / 4), changes at a given rate. */
const settlingTime = (rate) => (4 / Math.PI ** 2) * Math.log(Math.PI / rate);

it.each([
  ['a step', 1, 0, settlingTime(1e-4)],
  ['a step that comes late', 't > 3', 0, 3 + settlingTime(1e-4)],
  ['a field that dies away', 0, 1, settlingTime(1e-7)],
  ['nothing at all', 0, 0, 0],
])('stops soon after %s has settled', async (_, value, temperature, time) => {
  const summary = await slab(value, temperature);
  expect(summary).toMatchObject({ status: 'finished', steady: true });
  expect(summary.time).toBeGreaterThan(time);
  expect(summary.time).toBeLessThan(1.1 * time + 0.5);
});
