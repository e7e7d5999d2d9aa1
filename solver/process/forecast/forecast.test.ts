import { expect, test } from 'vitest';
import { caseOfKeys } from '../../case/parse-case.ts';
import { meshOf } from '../../mesh/testing/mesh-of.ts';
import { forecastOf } from './forecast.ts';

const domain = { min: [0, 0], max: [2, 1], cells: [20, 10] };

function forecast(keys) {
  const setup = caseOfKeys({ domain, time: { end: 1 }, ...keys });
  return forecastOf(setup, meshOf({ domain, ...keys }));
}

// Its speed of sound is 1.
const gas = {
  physics: { model: 'compressible', gas: { gamma: 1.4 } },
  initial: { density: 1.4, pressure: 1 },
};

test("a gas's step and Mach number are those of its fastest inflow", () => {
  const xmin = { type: 'inflow', density: 1.4, velocity: ['3 * t', 0] };
  const { cells, step, flow } = forecast({
    ...gas,
    boundaries: { xmin },
    time: { end: 1, cfl: 0.5 },
  });
  expect(cells).toBe(200);
  expect(flow.mach).toBeCloseTo(3, 12);
  expect(step).toBeCloseTo((0.5 * 0.1) / (3 + 1 + 1), 12);
});

test('a state inside the solid does not count', () => {
  const geometry = { solid: [{ type: 'box', min: [1, -1], max: [3, 2] }] };
  const initial = { ...gas.initial, velocity: ['x > 1 ? 9 : 0.5', 0] };
  expect(forecast({ ...gas, geometry, initial }).flow.mach).toBeCloseTo(0.5, 12);
});

test.each([
  ['xmin', []],
  ['plug', [{ type: 'halfspace', name: 'plug', point: [0.33, 0], normal: [1, 0] }]],
])('a mass flow through %s has the speed that fills a pipe', (place, solid) => {
  const { flow } = forecast({
    ...gas,
    domain: { ...domain, axisymmetric: true },
    geometry: { fluid: [{ type: 'box', min: [-1, -1], max: [3, 0.47] }], solid },
    boundaries: {
      [place]: { type: 'inflow', massFlow: 0.1, temperature: 1 / (1.4 * 0.4 * 717.5) },
    },
  });
  expect(flow.speed).toBeCloseTo(0.1 / (1.4 * Math.PI * 0.47 ** 2), 9);
});

test("still water's step follows its buoyancy frequency", () => {
  const stepWith = (slope) =>
    forecast({
      physics: { model: 'incompressible', viscosity: 0, gravity: [0, -10] },
      initial: { density: `exp(-${slope} * y)` },
      domain: { ...domain, cells: [2, 10] },
      time: { end: 1e4 },
    }).step;
  expect(stepWith(1e-3) * Math.sqrt(10 * 1e-3)).toBeGreaterThan(0.3);
  expect(stepWith(1e-3) * Math.sqrt(10 * 1e-3)).toBeLessThan(1);
  expect(stepWith(1e-3) / stepWith(4e-3)).toBeCloseTo(2, 2);
});

test("a creeping flow's step goes with the square of its passage's width", () => {
  const stepWith = (width) =>
    forecast({
      domain: { min: [0, 0], max: [1, 1], cells: [4, 40], periodic: ['x'] },
      geometry: { fluid: [{ type: 'box', min: [-1, 0.11], max: [2, 0.11 + width] }] },
      physics: { model: 'incompressible', viscosity: 1 },
      time: { end: 100 },
    }).step;
  expect(stepWith(0.6) / stepWith(0.3)).toBeCloseTo(4, 9);
});

test('levels that take one step shorten it', () => {
  const stepWith = (subcycle) => forecast({ ...gas, refinement: { levels: 2, subcycle } }).step;
  expect(stepWith(true) / stepWith(false)).toBeCloseTo(4, 12);
});

test.each([
  [{ physics: gas.physics }, /initial: a run needs this section/],
  [{ ...gas, boundaries: { xmn: { type: 'slip' } } }, /boundaries\.xmn: .*"xmin"/],
  [{ ...gas, monitors: [{ name: 'a', type: 'flux', on: 'zmax' }] }, /monitors\[0\]\.on/],
])('what a run would refuse is refused: %#', (keys, message) => {
  expect(() => forecast(keys)).toThrow(message);
});
