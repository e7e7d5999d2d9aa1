import { alongAxis, type Dimension, type Vector } from '../../common/vector.ts';
import { each, sqrt } from '../../kernel/math.ts';
import type { Values } from '../../kernel/ports.ts';

/** The fields that are made from the gradients of the velocity and the density, in their order. */
export const GRADIENT_FIELDS = ['vorticity', 'qCriterion', 'schlieren'] as const;

export interface GradientSettings {
  readonly dimension: Dimension;
  readonly spacing: Vector;
  /** Whether there are two layers of ghosts. */
  readonly isWide: boolean;
}

const norm = (entries: readonly number[]): number =>
  sqrt(entries.reduce((sum, entry) => sum + entry * entry, 0));

/**
 * `GRADIENT_FIELDS`, from the changes across a cell of each velocity component and then of the
 * density. Q is −½ ∂u_i/∂x_j ∂u_j/∂x_i, in which `hoop` is v/r.
 */
export function gradientFields(
  slopes: readonly (readonly number[])[],
  hoop: number,
  { dimension, spacing }: GradientSettings,
): number[] {
  const gradient = slopes.map((row) => row.map((slope, axis) => slope * (1 / spacing[axis])));
  const spin = (a: number, b: number): number => gradient[b][a] - gradient[a][b];
  const vorticity = dimension === 2 ? spin(0, 1) : norm([spin(1, 2), spin(2, 0), spin(0, 1)]);
  const products = each(dimension, (a) => each(dimension, (b) => gradient[a][b] * gradient[b][a]));
  const q = -0.5 * products.flat().reduce((sum, product) => sum + product, hoop * hoop);
  return [vorticity, q, norm(gradient[dimension])];
}

const isKnown = (value: number): boolean => value <= Infinity;

/** A central difference, or a one-sided one where a neighbour is NaN. */
function slopeOf(source: Values, component: number, axis: number, isWide: boolean): number {
  const at = (step: number): number => source.at(component, alongAxis(axis, step));
  const towards = (sign: number): number => {
    const first = at(sign) - at(0);
    const second = isWide ? 2 * first - 0.5 * (at(2 * sign) - at(0)) : first;
    return sign * (isKnown(second) ? second : first);
  };
  const central = 0.5 * (at(1) - at(-1));
  const oneSided = isKnown(at(1)) ? towards(1) : isKnown(at(-1)) ? towards(-1) : 0;
  return isKnown(central) ? central : oneSided;
}

/** `source` holds the velocity, the density and v/r. */
export function differentiate(
  { source, result }: { source: Values; result: Values },
  settings: GradientSettings,
): void {
  const { dimension, isWide } = settings;
  const slopes = each(dimension + 1, (component) =>
    each(dimension, (axis) => slopeOf(source, component, axis, isWide)),
  );
  gradientFields(slopes, source.at(dimension + 1), settings).forEach((value, component) =>
    result.set(component, value),
  );
}
