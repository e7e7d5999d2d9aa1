import { describe, expect, it } from 'vitest';
import { variable } from '../../expression/syntax.ts';
import {
  ball,
  box,
  dirichlet,
  exactField,
  neumann,
  ordersOf,
  poissonFor,
  refinedIn,
  solve,
  thinShell,
  unitDomain,
  wave,
} from '../shared/testing/scalar-cases.ts';

const DISC = { solid: [ball([0.47, 0.52], 0.23, 'body')] };
const LEFT = box([-1, -1], [0.5, 2]);
const WALLS = new Set([6]);

const planar = (order, kind, more) => (cells) => ({
  domain: unitDomain(cells, cells),
  geometry: DISC,
  ...poissonFor(wave(2), kind, order),
  ...more,
});

describe.each([2, 4])('at order %i', (order) => {
  const expectOrder = (keysFor, cells = order === 2 ? 48 : 24) => {
    const { l1, linf } = ordersOf(keysFor, cells);
    expect(l1).toBeGreaterThan(order - 0.3);
    expect(linf).toBeGreaterThan(order - 0.6);
  };

  it.each(['dirichlet', 'neumann', 'robin'])('converges with a %s wall', (kind) => {
    expectOrder(planar(order, kind));
  });

  it.each([2, 4])('converges where the edge of a level of ratio %i crosses a wall', (ratio) => {
    expectOrder(planar(order, 'neumann', { refinement: refinedIn(LEFT, ratio) }), 16);
  });

  it('converges with a coefficient and a reaction that vary', () => {
    const { value, gradient, laplacian } = wave(2);
    const source = `(1 + x * y) * ${laplacian} + y * ${gradient[0]} + x * ${gradient[1]} - 30 * x * ${value}`;
    const physics = { model: 'poisson', coefficient: '1 + x * y', reaction: '30 * x', source };
    expectOrder(planar(order, 'robin', { physics }));
  });

  it.each(['dirichlet', 'neumann'])('converges round an axis, with a %s wall on it', (kind) => {
    expectOrder((cells) => ({
      domain: { ...unitDomain(cells, cells), axisymmetric: true },
      geometry: { solid: [ball([0.47, 0], 0.27, 'body')] },
      ...poissonFor(wave(2, true), kind, order),
    }));
  });

  it('converges across periodic sides, also where they are one cell apart', () => {
    const phi = 'sin(2 * pi * x) * cos(y)';
    const keys = poissonFor(exactField(phi, [], `-(4 * pi^2 + 1) * ${phi}`), 'dirichlet', order);
    const geometry = { solid: [ball([0.2, 0.5], 0.17)] };
    expectOrder((cells) => ({
      ...keys,
      geometry,
      domain: { ...unitDomain(cells, cells), periodic: ['x'] },
    }));
    expectOrder(
      (cells) => ({ ...keys, domain: { ...unitDomain(cells, cells, 1), periodic: ['x', 'z'] } }),
      16,
    );
  });

  it('keeps the two sides of a wall apart that is thinner than a cell', () => {
    const phi = 'hypot(x - 0.5, y - 0.5) < 0.3 ? 0 : 5';
    const { solution, model } = solve({
      domain: unitDomain(17, 19),
      geometry: { solid: [thinShell([0.5, 0.5], 0.3)] },
      physics: { model: 'poisson' },
      initial: { phi },
      boundaries: { xmin: dirichlet(5) },
      numerics: { order, tolerance: 1e-12 },
    });
    expect(model.mesh.report.splitCells).toBeGreaterThan(30);
    const outside = model.mesh.report.regions[0].volume;
    expect(solution.measure(variable('phi'), 0).integral).toBeCloseTo(5 * outside, 9);
  });

  it('gives each sealed region a mean of zero', () => {
    const rooms = [box([0.03, 0.1], [0.43, 0.9]), box([0.57, 0.1], [0.97, 0.9])];
    const phi = 'cos(pi * (y - 0.1) / 0.8)';
    const { linf } = solve({
      domain: unitDomain(32, 32),
      geometry: { fluid: rooms },
      physics: { model: 'poisson', source: `-(pi / 0.8)^2 * ${phi}` },
      numerics: { order },
      exact: { phi },
    });
    expect(linf).toBeLessThan(order === 2 ? 3e-3 : 1e-5);
  });

  it('lets out through a wall what the source puts in', () => {
    const { model } = solve({
      domain: unitDomain(20, 20),
      geometry: DISC,
      physics: { model: 'poisson', coefficient: '1 + x', source: -3 },
      boundaries: { body: dirichlet('y') },
      refinement: refinedIn(LEFT),
      numerics: { order, tolerance: 1e-12 },
    });
    expect(model.loadOn(WALLS).heat).toBeCloseTo(3 * model.mesh.report.fluidVolume, 8);
  });

  it('conducts from a wire that is far thinner than a cell', () => {
    const [centre, radius] = [[0.513, 0.47], 0.003];
    const { model } = solve({
      domain: unitDomain(20, 20),
      geometry: { solid: [ball(centre, radius)] },
      physics: { model: 'poisson' },
      boundaries: {
        default: dirichlet(`log(max(${radius}, hypot(x - ${centre[0]}, y - ${centre[1]})))`),
      },
      numerics: { order },
    });
    expect(Math.abs(model.loadOn(WALLS).heat / (2 * Math.PI) - 1)).toBeLessThan(0.4);
  });

  it('conducts through layers in series', () => {
    const { model } = solve({
      domain: unitDomain(64, 4),
      physics: { model: 'poisson', coefficient: 'x < 0.507 ? 1 : 1000' },
      boundaries: { xmin: dirichlet(0), xmax: dirichlet(1) },
      numerics: { order },
    });
    expect(model.loadOn(new Set([0])).heat * (0.507 + 0.493 / 1000)).toBeCloseTo(1, 1);
  });

  it('works far from the origin, and at any scale', () => {
    const errorIn = (origin, size) => {
      const phi = `((x - ${origin}) / ${size})^2 - ((y - ${origin}) / ${size})^2`;
      const at = (share) => [origin + share * size, origin + share * size];
      return solve({
        domain: { min: at(0), max: at(1), cells: [16, 16] },
        geometry: { solid: [ball(at(0.48), 0.2 * size)] },
        ...poissonFor(exactField(phi, [], 0), 'dirichlet', order),
      }).linf;
    };
    for (const error of [errorIn(4e6, 100), errorIn(0, 1e-6)])
      expect(error).toBeLessThan(errorIn(0, 1) + 1e-8);
  });
});

it.each([
  [2, 12],
  [4, 6],
])('converges at order %i inside an octant of a sphere', (order, cells) => {
  const geometry = { fluid: [ball([0.02, 0.01, 0.03], 0.95)] };
  const keysFor = (count) => ({
    domain: unitDomain(count, count, count),
    geometry,
    ...poissonFor(wave(3), 'dirichlet', order),
  });
  expect(ordersOf(keysFor, cells).l1).toBeGreaterThan(order - 0.3);
});

it('takes formulas that hold only in the fluid at order 4', () => {
  const { linf } = solve({
    domain: unitDomain(24, 24),
    geometry: { fluid: [ball([0.5, 0.5], 0.4)] },
    physics: { model: 'poisson', source: '4 + 0 * sqrt(0.16 - (x - 0.5)^2 - (y - 0.5)^2)' },
    boundaries: { default: dirichlet(0.16) },
    numerics: { order: 4, tolerance: 1e-12 },
    exact: { phi: '(x - 0.5)^2 + (y - 0.5)^2' },
  });
  expect(linf).toBeLessThan(1e-7);
});

describe('bad input', () => {
  const attempt = (keys) => () =>
    solve({ domain: unitDomain(8, 8), physics: { model: 'poisson' }, ...keys });

  it.each([
    [
      { physics: { model: 'poisson', coefficient: 'x - 0.5' } },
      /physics\.coefficient.*above zero.* at \[/,
    ],
    [{ physics: { model: 'poisson', reaction: -1 } }, /physics\.reaction.*zero or more/],
    [{ physics: { model: 'poisson', source: 'log(x - 0.5)' } }, /physics\.source.*finite.* at \[/],
    [{ boundaries: { xmin: neumann('1 / x') } }, /boundaries\.xmin\.value.*finite/],
    [
      { boundaries: { xmin: { type: 'robin', a: 1, b: -1, value: 0 } } },
      /boundaries\.xmin.*same sign/,
    ],
    [{ boundaries: { wall: dirichlet(0) } }, /no side or shape is named "wall"/],
  ])('is refused with its key: %j', (keys, message) => {
    expect(attempt(keys)).toThrow(message);
    expect(attempt({ ...keys, numerics: { order: 4 } })).toThrow(message);
  });
});
