import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { stage, Stopwatch } from './stopwatch.ts';

const wait = (seconds: number): void => void vi.advanceTimersByTime(1000 * seconds);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('the stages of a phase add up to it, and an inner one counts towards the outer', () => {
  const stopwatch = new Stopwatch({ setup: { reading: 8 }, solve: {} });
  for (let step = 0; step < 2; step++) {
    stopwatch.time('solve', () => {
      stage('fluxes', () => wait(1));
      stage('regridding', () => stage('cutting', () => wait(2)));
      wait(0.5);
    });
  }
  expect(stopwatch.seconds).toEqual({ setup: 8, solve: 7 });
  expect(stopwatch.stages).toEqual({
    setup: { reading: 8, other: 0 },
    solve: { fluxes: 2, regridding: 4, other: 1 },
  });
});

test('a stage that fails is counted, and one outside every phase is not', () => {
  const stopwatch = new Stopwatch({ solve: {} });
  const fail = (): never => {
    wait(1);
    throw new Error('diverged');
  };
  expect(() => stopwatch.time('solve', () => stage('pressure', fail))).toThrow('diverged');
  stage('pressure', () => wait(4));
  expect(stopwatch.stages).toEqual({ solve: { pressure: 1, other: 0 } });
});
