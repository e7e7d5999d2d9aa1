import { describe, expect, it } from 'vitest';
import { createSimdEngine } from '../../kernel/simd-engine.ts';
import { fluid, monitor, unitDomain } from './testing/cases.ts';
import { follow } from './testing/follow.ts';

describe('the steps of a flow', () => {
  it('hardly change on the way to a frame', () => {
    const { rows } = follow(
      {
        domain: { ...unitDomain(16, 16), periodic: ['x', 'y'] },
        physics: fluid(0),
        initial: { velocity: [1, 0] },
        time: { end: 6 },
        output: { every: 2.01 },
        monitors: [monitor('max', 't')],
      },
      createSimdEngine(),
    );
    const steps = rows.slice(1).map(({ max }, index) => max[0] - rows[index].max[0]);
    expect(Math.max(...steps)).toBeCloseTo(0.8 / 16, 9);
    expect(Math.min(...steps)).toBeGreaterThan((0.95 * 0.8) / 16);
  });
});
