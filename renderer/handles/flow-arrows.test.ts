import { expect, test } from 'vitest';
import { caseOfKeys } from '../../solver/case/parse-case.ts';
import { flowArrows } from './flow-arrows.ts';

const domain = { min: [0, 0], max: [1, 1], cells: [8, 8] };
const lens = { scene: { walls: [], extent: [1, 1, 0], dimension: 2 }, toMetres: (point) => point };
/** The fluid is the half of the domain below y = 0.5. */
const corners = Float32Array.of(0, 0, 0, 1, 0, 0, 1, 0.5, 0, 0, 0, 0, 1, 0.5, 0, 0, 0.5, 0);
const drawn = { lens, walls: [], slice: { shape: { corners } } };

const liquid = { physics: { model: 'incompressible', viscosity: 1 } };
const gas = {
  physics: { model: 'compressible', gas: 'air' },
  initial: { density: 1, pressure: 1 },
};
const reservoir = (pressure) => ({ type: 'reservoir', pressure, temperature: 300 });

test.each([
  ['a fall of pressure', liquid, { type: 'outflow', pressure: 1 }, { type: 'outflow' }],
  ['a valve that opens', gas, reservoir('1 + t'), reservoir(1)],
  ['an inflow', gas, { type: 'inflow', velocity: [1, 0], density: 1 }, reservoir(1)],
])('arrows follow %s, and stand only where there is fluid', (_name, model, xmin, xmax) => {
  const boundaries = { xmin, xmax, ymax: xmax };
  const setup = caseOfKeys({ domain, ...model, boundaries, time: { end: 1 } });
  const arrows = flowArrows(setup, Object.keys(boundaries), drawn);
  expect(arrows.map(({ direction }) => direction[0])).toEqual(Array(8).fill(1));
  expect(Math.max(...arrows.map(({ at }) => at[1]))).toBeCloseTo(0.85 / 2, 6);
});
