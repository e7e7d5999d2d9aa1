import { describe, expect, it } from 'vitest';
import { variable } from '../../../expression/syntax.ts';
import {
  ball,
  box,
  dirichlet,
  driftOf,
  ordersOf,
  refinedIn,
  solve,
  thinShell,
  unitDomain,
  wave,
} from '../../shared/testing/scalar-cases.ts';
import { heatFor } from '../testing/cases.ts';

const moving = (shape, ...translate) => ({ ...shape, translate });
const BODY = moving(ball([0.4, 0.45], 0.2, 'body'), '0.3 * t', '0.2 * t^2');
const PLAIN = {
  domain: unitDomain(20, 20),
  physics: { model: 'heat', diffusivity: 0.01 },
  initial: { temperature: 0 },
};
const integralOf = ({ solution }) => solution.measure(variable('temperature'), 0).integral;

describe('second order', () => {
  const expectOrder = (kind, keys, field = wave(2)) => {
    const keysFor = (cells) => {
      const base = heatFor(field, kind, cells);
      return {
        ...base,
        geometry: { solid: [BODY] },
        ...keys,
        domain: { ...base.domain, ...keys?.domain },
      };
    };
    const { l1, linf } = ordersOf(keysFor, 16);
    expect(l1).toBeGreaterThan(1.75);
    expect(linf).toBeGreaterThan(1.5);
  };

  it.each(['dirichlet', 'neumann', 'robin'])('holds with a %s wall', (kind) => expectOrder(kind));

  it('holds as the wall crosses the edge of a level', () => {
    expectOrder('dirichlet', { refinement: refinedIn(box([0, 0], [0.5, 1])) });
  });

  it('holds round an axis', () => {
    const geometry = { solid: [moving(ball([0.4, 0], 0.25, 'body'), '0.3 * t', 0)] };
    expectOrder('neumann', { geometry, domain: { axisymmetric: true } }, wave(2, true));
  });
});

/** Such a field is met exactly only if each wall's data come from where that wall truly was. */
function errorOfLinearField(cells, solid, wallValue, more) {
  const temperature = '1 + x + 2 * y - z';
  return solve({
    domain: unitDomain(...cells),
    geometry: { solid },
    physics: { model: 'heat', diffusivity: 0.1 },
    initial: { temperature },
    boundaries: { default: dirichlet(temperature), body: dirichlet(wallValue ?? temperature) },
    time: { end: 0.3, step: 0.1 },
    numerics: { tolerance: 1e-12 },
    exact: { temperature },
    ...more,
  }).linf;
}

describe('a linear field', () => {
  it('stays exact when the wall is told only its own temperature', () => {
    const floor = moving(
      { type: 'halfspace', name: 'body', point: [0, 0.3], normal: [1, 2] },
      0,
      '-0.3 * t',
    );
    expect(errorOfLinearField([16, 16], [floor], '1.6 - 0.6 * t')).toBeLessThan(1e-9);
  });

  it('stays exact round shapes of one name that move within a moving, turned and scaled holder', () => {
    const of = [moving(ball([0.5, 0.5], 0.25), 0, '0.4 * t'), ball([1.3, 1.1], 0.25)];
    const holder = { type: 'union', name: 'body', of, scale: 0.5, rotate: { degrees: 10 } };
    expect(errorOfLinearField([24, 24], [moving(holder, '0.1 + 0.2 * t', 0)])).toBeLessThan(1e-9);
  });

  it('stays exact in 3D', () => {
    const body = moving(ball([0.45, 0.5, 0.5], 0.2, 'body'), '0.3 * t', 0, '-0.2 * t');
    expect(
      errorOfLinearField([10, 10, 10], [body], undefined, { time: { end: 0.2, step: 0.1 } }),
    ).toBeLessThan(1e-9);
  });

  it('stays exact in one step that spans many cells, with refinement that follows the wall', () => {
    const refinement = { levels: 1, where: [{ walls: 'all' }] };
    const more = {
      refinement,
      time: { end: 0.6, step: 0.6 },
      numerics: { tolerance: 1e-12, limiter: 'none' },
    };
    expect(errorOfLinearField([24, 24], [BODY], undefined, more)).toBeLessThan(1e-9);
  });
});

it('lets no heat through a moving wall that is thinner than a cell', () => {
  const result = solve({
    ...PLAIN,
    geometry: { solid: [moving(thinShell([0.4, 0.4], 0.25), '0.2 * t', '0.15 * t')] },
    initial: { temperature: 0 },
    boundaries: { xmin: dirichlet(1) },
    physics: { model: 'heat', diffusivity: 1e4 },
    time: { end: 1, step: 0.1 },
  });
  expect(integralOf(result)).toBeCloseTo(result.model.mesh.report.regions[0].volume, 4);
  expect(driftOf(result)).toBeLessThan(1e-9);
});

it('leaves a wake as warm as the wall, and stays bounded, where there is hardly any diffusion', () => {
  const result = solve({
    ...PLAIN,
    geometry: { solid: [moving(box([-1, -1], [0.9, 2], 'body'), '-0.8 * t', 0)] },
    physics: { model: 'heat', diffusivity: 1e-6 },
    boundaries: { body: dirichlet(1) },
    time: { end: 1 },
  });
  expect(integralOf(result)).toBeCloseTo(0.8, 1);
  expect(result.ranges.temperature[1]).toBeLessThan(1.3);
});

it('starts a region that appears at the initial temperature, and forgets one that vanishes', () => {
  const rooms = [
    moving(box([-0.3, 0.1], [-0.01, 0.3]), '0.2 * t', 0),
    moving(box([0.9, 0.6], [1.2, 0.9]), '0.2 * t', 0),
  ];
  const result = solve({
    ...PLAIN,
    geometry: { fluid: [...rooms, box([0.4, 0.4], [0.6, 0.6])] },
    initial: { temperature: 'x < 0.35 ? 7 : x > 0.65 ? 3 : 0' },
    time: { end: 1, step: 0.2 },
  });
  expect(integralOf(result)).toBeCloseTo(7 * 0.19 * 0.2, 8);
  expect(driftOf(result)).toBeLessThan(1e-12);
});

it('takes default steps in which a fast wall moves half a cell', () => {
  const body = moving(ball([0.5, 0.5], 0.2), '0.25 * sin(4 * pi * t)', 0);
  const { steps } = solve({
    ...PLAIN,
    domain: unitDomain(8, 8),
    geometry: { solid: [body] },
    time: { end: 1 },
  });
  expect(steps).toBeGreaterThanOrEqual((2 * 8) / 0.5);
});

it.each([
  ['t < 0.05 ? 0 : 0.3', /solid\[0\]\.translate.*jumps at t = 0\.05 s/],
  ['0.01 * sqrt(0.05 - t)', /solid\[0\]\.translate.*not a finite number/],
])('refuses the path %s', (path, message) => {
  const geometry = { solid: [moving(ball([0.4, 0.5], 0.2), path, 0)] };
  expect(() =>
    solve({ ...PLAIN, domain: unitDomain(8, 8), geometry, time: { end: 0.1, step: 0.1 } }),
  ).toThrow(message);
});
