import { expect, test } from 'vitest';
import { parseCase } from '../../solver/case/parse-case.ts';
import { shockCase } from './shock-case.ts';

const shape = { type: 'surface', name: 'body', file: 'a: b/#1 "x".stl', unit: 'mm' };
const domain = { min: [0, 0, 0], max: [2, 1, 1], cells: [16, 8, 8] };
const read = (title, proposal) =>
  parseCase(shockCase(title, proposal), { file: 'a.yaml', folder: '.' });

test('the inflow is the gas behind a Mach 2.5 shock', () => {
  const { density, pressure, velocity } = read('a', { role: 'solid', shape, domain }).boundaries
    .xmin;
  // Mass and momentum cross the shock unchanged, in its own frame.
  const ahead = 2.5 * Math.sqrt(1.4e5 / 1.2);
  const behind = ahead - velocity[0].value;
  expect(density.value * behind).toBeCloseTo(1.2 * ahead, 9);
  expect(pressure.value + density.value * behind ** 2).toBeCloseTo(1e5 + 1.2 * ahead ** 2, 6);
});

test('names stay text', () => {
  const title = 'x\ntime: [{ # "';
  expect(read(title, { role: 'solid', shape, domain })).toMatchObject({
    title,
    geometry: { solid: [{ file: shape.file }] },
  });
});

test("a vessel's first cap is its inlet", () => {
  const caps = ['inlet', 'outlet1', 'outlet2'].map((name) => ({ name, near: [0, 0, 0] }));
  const { boundaries } = read('a', { role: 'fluid', shape: { ...shape, caps }, domain });
  expect(Object.values(boundaries).map(({ type }) => type)).toEqual([
    'inflow',
    'outflow',
    'outflow',
  ]);
});
