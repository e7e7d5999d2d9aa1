import { expect, test } from 'vitest';
import { monitorSeries } from './run-record.ts';

test('quoted names are read, and a half-written row is left for later', () => {
  const series = monitorSeries('time,"a, ""b"".x",c.value\n0,1,2\n0.5,3,4\n1,5');
  expect(series.map(({ name, values }) => [name, [...values]])).toEqual([
    ['a, "b".x', [1, 3]],
    ['c.value', [2, 4]],
  ]);
});

test('a long record is thinned without losing its peak or its ends', () => {
  const rows = Array.from(
    { length: 50_000 },
    (_row, step) => `${step},${step === 31_337 ? 9 : 1}\n`,
  );
  const [{ times, values }] = monitorSeries(`time,p.value\n${rows.join('')}`);
  expect(times.length).toBeLessThan(2100);
  expect([times[0], times[values.indexOf(9)], times.at(-1)]).toEqual([0, 31_337, 49_999]);
});
