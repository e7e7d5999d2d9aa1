import { expect, test } from 'vitest';
import { sweepChart, valuesAround } from './sweep-chart.ts';

const Y = { label: 'axis.fwhm', unit: 'm' };
const runOf = (values, fwhm, status = 'finished') => ({
  values,
  status,
  monitors: { 'axis.fwhm': fwhm },
});

const SWEEP = {
  keys: ['bore', 'physics.gas'],
  runs: [
    runOf(['500 um', 'argon'], 1),
    runOf(['500 um', 'helium'], 2),
    runOf(['0.25 mm', 'argon'], 3),
    runOf(['0.25 mm', 'helium'], 4, 'stopped'),
  ],
};

test('values are sorted in one unit, with a curve for each value of the other key', () => {
  const { x, curves } = sweepChart(SWEEP, 'bore', Y);
  expect(x).toEqual({ label: 'bore', unit: 'um' });
  expect(curves).toMatchObject([
    { name: 'physics.gas argon', x: [expect.closeTo(250), 500], y: [3, 1] },
    { name: 'physics.gas helium', y: [NaN, 2] },
  ]);
});

test('words are numbered', () => {
  const { x, curves } = sweepChart(SWEEP, 'physics.gas', Y);
  expect(x.label).toBe('physics.gas: 1 is argon, 2 is helium');
  expect(curves[0]).toMatchObject({ name: 'bore 500 um', x: [1, 2], y: [1, 2] });
});

test('the values on offer keep their unit', () => {
  expect(valuesAround('300 um')).toBe('150 um, 300 um, 450 um');
  expect(valuesAround('bore / 2')).toBe('');
});
