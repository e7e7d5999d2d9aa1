import { abs, each, sqrt } from '../../kernel/math.ts';
import type { Values } from '../../kernel/ports.ts';
import { dot } from '../../operators/slopes.kernel.ts';

/** What every gas kernel is compiled for. */
export interface GasSettings {
  readonly dimension: number;
  readonly gamma: number;
  readonly spacing: readonly number[];
  readonly isLimited: boolean;
  readonly isAxisymmetric: boolean;
}

/** In an array, these are `dimension + 2` components in this order. */
export interface Primitive {
  readonly density: number;
  readonly velocity: readonly number[];
  readonly pressure: number;
}

/** Mass, the components of momentum, and energy: for each unit of volume, or as a flux. */
export type Conserved = readonly number[];

export const RADIAL_MOMENTUM = 2;

export function componentCount({ dimension }: Pick<GasSettings, 'dimension'>): number {
  return dimension + 2;
}

export function primitiveOf(components: readonly number[]): Primitive {
  return {
    density: components[0],
    velocity: components.slice(1, -1),
    pressure: components[components.length - 1],
  };
}

export function componentsOf({ density, velocity, pressure }: Primitive): number[] {
  return [density, ...velocity, pressure];
}

export function readAll(values: Values, count: number, first = 0): number[] {
  return each(count, (component) => values.at(first + component));
}

export function writeAll(values: Values, components: readonly number[], first = 0): void {
  components.forEach((value, component) => values.set(first + component, value));
}

export function totalEnergy({ density, velocity, pressure }: Primitive, gamma: number): number {
  return pressure * (1 / (gamma - 1)) + 0.5 * density * dot(velocity, velocity);
}

export function toConserved(state: Primitive, gamma: number): Conserved {
  const { density, velocity } = state;
  return [density, ...velocity.map((speed) => density * speed), totalEnergy(state, gamma)];
}

export function toPrimitive(conserved: Conserved, gamma: number): Primitive {
  const { density, velocity: momentum, pressure: energy } = primitiveOf(conserved);
  const specificVolume = 1 / density;
  const velocity = momentum.map((entry) => entry * specificVolume);
  return { density, velocity, pressure: (gamma - 1) * (energy - 0.5 * dot(momentum, velocity)) };
}

export function soundSpeed({ density, pressure }: Primitive, gamma: number): number {
  return sqrt((gamma * pressure) / density);
}

export function isPhysical({ density, pressure }: Primitive): boolean {
  return density > 0 && pressure > 0;
}

/** The cells that waves cross in a second, summed over the axes. A step's Courant number is this times it. */
export function crossingRate(state: Primitive, { gamma, spacing }: GasSettings): number {
  const sound = soundSpeed(state, gamma);
  return state.velocity.reduce(
    (sum, speed, axis) => sum + (abs(speed) + sound) * (1 / spacing[axis]),
    0,
  );
}
