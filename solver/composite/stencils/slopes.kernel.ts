import { each } from '../../kernel/math.ts';
import type { Links, Values } from '../../kernel/ports.ts';
import { centralSlope, monotoneSlope } from '../../operators/slopes.kernel.ts';

export interface SlopeInputs {
  /** The neighbours on the low sides, and then those on the high sides. */
  readonly links: Links;
  readonly spacings: Values;
  readonly values: Values;
  readonly slopes: Values;
}

/** The settings say for each axis whether its slope is limited. */
export function regularSlopes(
  { links, spacings, values, slopes }: SlopeInputs,
  isLimited: readonly boolean[],
): void {
  const dimension = isLimited.length;
  const results = each(dimension, (axis) => {
    const slope = isLimited[axis] ? monotoneSlope : centralSlope;
    const [low, high] = [axis, dimension + axis].map((entry) =>
      values.gather(links.site(entry), 0),
    );
    return slope(low, values.at(0), high) * (1 / spacings.at(axis));
  });
  results.forEach((result, axis) => slopes.set(axis, result));
}
