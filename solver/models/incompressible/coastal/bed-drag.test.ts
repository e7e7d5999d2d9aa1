import { expect, test } from 'vitest';
import { column, runSea } from './testing/cases.ts';

const [DRAG, SLOPE, VISCOSITY] = [0.0025, 1e-4, 0.02];

// The bed leaves its cells whole, half full, or with a sliver of a millionth.
test.each([10, 9.5, 9 + 1e-6])('drag balances a steady push in %d m of water', async (depth) => {
  const onBed = Math.sqrt((SLOPE * depth) / DRAG);
  const { errors, monitors } = await runSea({
    domain: column(12, 12, 2),
    geometry: { solid: [{ type: 'halfspace', name: 'bed', point: [0, -depth], normal: [0, 1] }] },
    physics: { eddyViscosity: { vertical: VISCOSITY }, acceleration: [SLOPE, 0] },
    boundaries: { bed: { type: 'slip', drag: DRAG }, ymax: { type: 'slip' } },
    time: { end: '20 h' },
    exact: { u: `${onBed} + ${SLOPE / (2 * VISCOSITY)} * (${depth}^2 - y^2)` },
    monitors: [{ name: 'bed', type: 'force', on: 'bed' }],
  });
  expect(errors.u.linf / onBed).toBeLessThan(0.002);
  expect(monitors.bed.x / (4000 * SLOPE * depth)).toBeCloseTo(1, 3);
});

test('a well mixed current decays as 1 / t, to second order in the step', async () => {
  const errorWith = async (step) => {
    const { errors } = await runSea({
      domain: column(2, 2),
      physics: { eddyViscosity: { vertical: 1000 } },
      initial: { velocity: [0.6, 0.8, 0] },
      boundaries: { zmin: { type: 'slip', drag: DRAG }, zmax: { type: 'slip' } },
      time: { end: 1600, step },
      exact: { v: `0.8 / (1 + ${DRAG / 2} * t)` },
    });
    return errors.v.linf;
  };
  const [coarse, fine] = [await errorWith(100), await errorWith(50)];
  expect(fine).toBeLessThan(5e-4);
  expect(Math.log2(coarse / fine)).toBeGreaterThan(1.8);
});
