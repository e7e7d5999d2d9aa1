import { length, subtract, type Vector, vectorOf } from '../common/vector.ts';

export type Bounds = readonly [min: Vector, max: Vector];

/** The box round points that are listed as x, y, z, x, y, z, … */
export function boundsOf(positions: ArrayLike<number>): Bounds {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let index = 0; index < positions.length; index++) {
    min[index % 3] = Math.min(min[index % 3], positions[index]);
    max[index % 3] = Math.max(max[index % 3], positions[index]);
  }
  return [min, max];
}

export const diagonalOf = ([min, max]: Bounds): number => length(subtract(max, min));

export const centreOf = ([min, max]: Bounds): Vector =>
  vectorOf((axis) => (min[axis] + max[axis]) / 2);
