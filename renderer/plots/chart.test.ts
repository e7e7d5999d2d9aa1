import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chartAsCsv, scaleOf } from './chart.ts';

const axis = (isLogarithmic = false) => ({ label: 'p', unit: 'Pa', isLogarithmic });

test('any values lie inside their axis, which has a few ticks with distinct labels', () => {
  const size = fc.double({ min: 1e-30, max: 1e30, noNaN: true });
  const spread = fc.constantFrom(0, 1e-14, 1e-8, 1e-3, 0.7, 50, 1e12);
  const property = fc.property(size, spread, fc.boolean(), (least, share, isLogarithmic) => {
    const y = [least, NaN, least * (1 + share)];
    const { ticks, pixelOf } = scaleOf({ y: axis(isLogarithmic), curves: [{ y }] }, 'y', [0, 200]);
    for (const pixel of [y[0], y[2]].map(pixelOf).concat(ticks.map((tick) => tick.pixel))) {
      expect(Math.abs(pixel - 100)).toBeLessThan(100.1);
    }
    expect(ticks.length).toBeGreaterThan(1);
    expect(ticks.length).toBeLessThan(14);
    expect(new Set(ticks.map(({ label }) => label)).size).toBe(ticks.length);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a long time has round ticks in hours', () => {
  const chart = { x: { label: 'time', unit: 's' }, curves: [{ x: [0, 21_600] }] };
  const { title, ticks } = scaleOf(chart, 'x', [0, 360]);
  expect(title).toBe('time (h)');
  expect(ticks.map(({ label }) => label)).toEqual(['0', '2', '4', '6']);
  expect(ticks[1].pixel).toBeCloseTo(120, 9);
});

test('curves share the rows of a CSV, and a name stays text', () => {
  const curves = [
    { name: '=a', x: [0, 2], y: [1, NaN] },
    { name: 'b, c', x: [1, 2], y: [3, 4] },
  ];
  expect(chartAsCsv({ x: { label: 'time', unit: 's' }, y: axis(), curves })).toBe(
    `time (s),'=a (Pa),"b, c (Pa)"\n0,1,\n1,,3\n2,,4\n`,
  );
});
