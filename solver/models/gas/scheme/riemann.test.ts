import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { riemannFlux } from './riemann.kernel.ts';

const GAMMA = 1.4;
const between = (min, max) => fc.double({ min, max, noNaN: true });
const states = fc.record({
  density: between(0.01, 10),
  velocity: fc.tuple(between(-5, 5), between(-5, 5)),
  pressure: between(0.01, 10),
});
const normals = between(0, 2 * Math.PI).map((angle) => [Math.cos(angle), Math.sin(angle)]);

function eulerFlux({ density, velocity: [u, v], pressure }, [nx, ny]) {
  const speed = u * nx + v * ny;
  const enthalpy = (GAMMA * pressure) / (GAMMA - 1) + 0.5 * density * (u * u + v * v);
  return [
    density * speed,
    density * speed * u + pressure * nx,
    density * speed * v + pressure * ny,
    enthalpy * speed,
  ];
}

const closeTo = (values) => values.map((value) => expect.closeTo(value, 8));

describe('the Riemann flux', () => {
  it('is the Euler flux between equal states', () => {
    const holds = (state, normal) => {
      expect(riemannFlux(state, state, normal, GAMMA)).toEqual(closeTo(eulerFlux(state, normal)));
    };
    fc.assert(fc.property(states, normals, holds), { seed: 1 });
  });

  it('changes only its sign when seen from the other side', () => {
    const holds = (low, high, normal) => {
      const back = riemannFlux(high, low, [-normal[0], -normal[1]], GAMMA);
      expect(riemannFlux(low, high, normal, GAMMA)).toEqual(closeTo(back.map((entry) => -entry)));
    };
    fc.assert(fc.property(states, states, normals, holds), { seed: 2 });
  });

  it('carries a contact and a shear layer exactly', () => {
    const low = { density: 5, velocity: [0.2, 3], pressure: 1 };
    const high = { density: 1, velocity: [0.2, -1], pressure: 1 };
    expect(riemannFlux(low, high, [1, 0], GAMMA)).toEqual(closeTo(eulerFlux(low, [1, 0])));
  });
});
