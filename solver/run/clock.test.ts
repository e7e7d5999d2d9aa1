import { describe, expect, it } from 'vitest';
import { caseOfKeys } from '../case/parse-case.ts';
import { Clock } from './clock.ts';

function march(time, every, stable = Infinity) {
  const domain = { min: [0, 0], max: [1, 1], cells: [1, 1] };
  const clock = new Clock(caseOfKeys({ domain, time, output: { every } }));
  const [steps, frames] = [[], []];
  while (!clock.hasEnded) {
    const step = clock.nextStep({ stableStep: (_, limit) => Math.min(limit, stable) });
    steps.push(step.dt);
    if (clock.advance(step).frame) frames.push(clock.time);
  }
  return { steps, frames };
}

describe('the clock', () => {
  it('lands on each frame and on the end, without a sliver of a step', () => {
    const { steps, frames } = march({ end: 0.3 }, 0.1, 0.0333);
    expect(frames).toEqual([0.1, 0.2, 0.3]);
    expect(Math.min(...steps)).toBeGreaterThan(0.0333 / 2);
    expect(Math.max(...steps)).toBeLessThan(0.0333 * (1 + 1e-12));
  });

  it('keeps a fixed step, and takes frames at the first step that reaches them', () => {
    const { steps, frames } = march({ end: 1, step: 1 / 49 }, 0.4);
    expect(steps).toHaveLength(49);
    expect(frames.map((time) => Math.round(49 * time))).toEqual([20, 40]);
  });
});
