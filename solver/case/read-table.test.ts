import { describe, expect, it } from 'vitest';
import { compileExpression } from '../expression/evaluate.ts';
import { closeTo, saved, SAVED_FORMS } from '../import/testing/files.ts';
import { loadCase } from './load-case.ts';
import { parseCase } from './parse-case.ts';
import { readTable } from './read-table.ts';

const tableOf = (text, keys) => readTable({ file: 'a.csv', ...keys }, text, () => NaN);

const CASE = `kerf: 1
tables: { tide: { file: a.csv } }
parameters: { start: tide(0) }
domain: { min: [0, start], max: [1, 1], cells: [2, 2] }
exact: { u: 2 * tide(t) }`;

describe('a table in a case', () => {
  it.each(Object.entries(SAVED_FORMS))('is a function, from a file %s', (_, save) => {
    const setup = loadCase(
      saved({ 'case.yaml': CASE, 'a.csv': save('t (min),level (µm)\n0,-1\n2,3\n') }),
    );
    const speed = compileExpression(setup.exact.u, ['t']);
    expect([setup.domain.min[1], speed([90]), speed([1e6])]).toEqual(
      closeTo([-1e-6, 4e-6, 6e-6], 15),
    );
  });

  it("names the case's line and the table's in an error", () => {
    expect(() => loadCase(saved({ 'case.yaml': CASE, 'a.csv': '0,1\n1,one\n2,3' }))).toThrow(
      /case\.yaml:2 {2}tables\.tide: a\.csv:2: .*"one"/,
    );
  });

  it('is not read where there is no reader', () => {
    expect(
      parseCase(CASE.replace('[0, start]', '[0, 0]'), { file: 'a', folder: '.' }).exact.u.kind,
    ).toBe('binary');
  });
});

it.each([
  ['no headings', '0 1250.5\n1800\t-2'],
  [
    'a title, and semicolons with decimal commas',
    'Gauge 7, 2024\n\ntime (h);level\n0;1.250,5\n0,5;-2\n;\n',
  ],
  ['quotes and thousands', '"time","level"\n"0","1,250.5"\n"1,800","−2"'],
  ['a row of units', 'time,level\nmin,cm\n0,125050\n30,-200'],
  [
    'headings in a comment',
    '# made by a script\n# time [h]  level [m]\n0 1250.5\n# a note\n0.5 -2',
  ],
  ['capitals', 'TIME (H)\tLEVEL (M)\n0\t1.2505E3\n0.5\t-2'],
  ['falling rows', '1800,-2\n0,1250.5'],
  ['dates', 'level,date\n1250.5,2024-02-29T23:45Z\n-2,2024-03-01 01:15+01:00'],
  [
    'chosen columns',
    'id,level,t\n7,1250.5,0\n8,-2,30',
    { columns: ['T', '2'], units: ['min', '1'] },
  ],
])('reads a table with %s', (_, text, keys) => {
  expect(tableOf(text, keys)).toEqual({ knots: closeTo([0, 1800]), values: closeTo([1250.5, -2]) });
});

it('turns Celsius into kelvin, and reads compound units', () => {
  expect(tableOf('T (°C),k (kg m-3)\n0,1\n10,2')).toEqual({
    knots: [273.15, 283.15],
    values: [1, 2],
  });
});

it.each([
  ['0\t1,250\n1\t2,500', /the comma in "1,250" may mark decimals or thousands/],
  ['t,u\n0,1,5\n1,2,5', /more cells than it has headings/],
  ['0,1\n2,1\n1,1\n3,1', /a\.csv:3: .* turns back/],
  ['0,1\n1,\n2,1', /a\.csv:2: this row lacks a value/],
  ['01/02/2024,1\n02/02/2024,2', /year first/],
  ['2 Jan 2024 00:00,0.5\n3 Jan 2024 00:00,1.5', /year first/],
  ['date,u\n45293,1\n45294,2', /year first/],
  ['t,u,v\n0,1,2\n1,2,3', /"columns", from: t, u, v/],
  ['t,u (furlong)\n0,1\n1,2', /"furlong" in column 2/],
])('refuses %j', (text, message) => {
  expect(() => tableOf(text)).toThrow(message);
});
