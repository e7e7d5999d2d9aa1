// Pieces of cases, as a case file has them.
import { AXIS_NAMES } from '../../common/vector.ts';

export type Keys = Record<string, unknown>;

/** For studies of smooth flows. The solves' errors stay far below those of the grid. */
export const SMOOTH = { limiter: 'none', tolerance: 1e-7 };
export const OUTFLOW = { type: 'outflow' };
export const SLIP = { type: 'slip' };

export const fluid = (viscosity: number, more?: Keys): Keys => ({
  model: 'incompressible',
  viscosity,
  ...more,
});

export const inflow = (...velocity: (number | string)[]): Keys => ({ type: 'inflow', velocity });

export const unitDomain = (cells: readonly number[]): Keys => ({
  min: cells.map(() => 0),
  max: cells.map(() => 1),
  cells,
});

export const ball = (center: readonly number[], radius: number, name?: string): Keys => ({
  type: 'sphere',
  center,
  radius,
  name,
});

export const box = (min: readonly number[], max: readonly number[]): Keys => ({
  type: 'box',
  min,
  max,
});

/** The distance from a point, as an expression. */
export const distanceFrom = (point: readonly (number | string)[]): string =>
  `hypot(${point.map((entry, axis) => `${AXIS_NAMES[axis]} - (${entry})`).join()})`;

/** The velocity of equal vortices, each of which turns at `spin(r)` radians a second. */
export function vortices(centres: readonly number[][], spin: (r: string) => string): string[] {
  const sum = (arm: (centre: number[]) => string): string =>
    centres.map((centre) => `(${arm(centre)}) * (${spin(distanceFrom(centre))})`).join(' + ');
  return [sum(([, y]) => `(${y}) - y`), sum(([x]) => `x - (${x})`)];
}
