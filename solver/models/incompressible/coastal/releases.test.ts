import { expect, test } from 'vitest';
import { runSea } from './testing/cases.ts';

const releasing = (release, keys = {}) =>
  runSea({
    domain: { min: [0, -10], max: [400, 0], cells: [20, 10] },
    geometry: { solid: [{ type: 'halfspace', point: [200, -6], normal: [0.02, 1] }] },
    physics: { scalars: { dye: { releases: [release] } } },
    time: { end: 100, step: 10 },
    monitors: [{ name: 'moment', type: 'integral', of: 'dye * x' }],
    ...keys,
  });

test.each([false, true])(
  'a pulse on the bed lets in its amount: subcycled %s',
  async (subcycle) => {
    const region = { type: 'box', min: [200, -10], max: [400, 0] };
    const { totals, monitors } = await releasing(
      { at: [200, -6], rate: 't < 25 ? 2 : 0' },
      { refinement: { levels: 1, subcycle, where: [{ region }] } },
    );
    expect(totals.dye.final).toBeCloseTo(50, 9);
    expect(totals.dye.inflow).toBeCloseTo(50, 9);
    expect(Math.abs(monitors.moment.value / 50 - 200)).toBeLessThan(5);
  },
);

test('a release in the ground is refused', async () => {
  await expect(releasing({ at: [200, -9], rate: 1 })).rejects.toThrow(
    /releases\[0\].at: \[200, -9\] is not in the fluid/,
  );
});
