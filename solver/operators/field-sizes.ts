import { VELOCITY_NAMES } from '../case/schema/fields.ts';
import { length, vectorOf } from '../common/vector.ts';
import type { Grid } from '../geometry/grid.ts';
import type { FieldSource } from './level-fields.ts';

/** Fluid that would not have crossed this share of the domain is at rest, but for round-off. */
const AT_REST = 1e-9;

export const isVelocity = (name: string): boolean =>
  VELOCITY_NAMES.some((component) => component === name);

export function isAtRest(
  { cells, spacing, dimension }: Grid,
  speed: number,
  time: number,
): boolean {
  const size = length(vectorOf((axis) => (axis < dimension ? cells[axis] * spacing[axis] : 0)));
  return time > 0 && speed * time < AT_REST * size;
}

/** Without sound, the pressure only follows the velocity, with the noise of its solver. */
export const independentFields = ({ fields, soundSpeed }: FieldSource): string[] =>
  Object.keys(fields).filter((name) => name !== 'pressure' || soundSpeed);
