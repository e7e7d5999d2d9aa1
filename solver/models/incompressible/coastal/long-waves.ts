import type { FlowSetup } from '../flow-case.ts';

/**
 * The highest frequency of internal waves that flat cells can hold, which may be far below the
 * buoyancy frequency. No wave under a lid is faster than that between two equally deep layers of
 * the lightest and the heaviest water. `spacing` has an entry for each axis.
 */
export function longWaveFrequency(
  { physics, domain }: FlowSetup,
  [lightest, heaviest]: readonly [number, number],
  spacing: readonly number[],
): number {
  const up = domain.dimension - 1;
  if (!physics.seawater || physics.gravity.some((pull, axis) => axis !== up && pull !== 0))
    return Infinity;
  const reducedGravity = (Math.abs(physics.gravity[up]) * (heaviest - lightest)) / physics.density;
  const speed = 0.5 * Math.sqrt(reducedGravity * (domain.max[up] - domain.min[up]));
  return 2 * speed * Math.hypot(...spacing.slice(0, up).map((width) => 1 / width));
}
