import { add, length, scale, type Vector } from '../../common/vector.ts';
import { barbs, type Flow, seedsOn, spacingFor } from './flow.ts';

/** As shares of the spacing. */
const LONGEST = 0.95;
const SHORTEST = 0.04;

/** The ends of the segments of arrows on the plane. Their lengths are in proportion to the speed. */
export function arrowsOf(flow: Flow, density: number): Vector[] {
  const spacing = spacingFor(flow, density);
  const samples = [...seedsOn(flow, spacing)].flatMap((point) => {
    const velocity = flow.velocityAt(point);
    return velocity ? [{ point, velocity, speed: length(velocity) }] : [];
  });
  const fastest = samples.reduce((most, { speed }) => Math.max(most, speed), 0);
  return samples.flatMap(({ point, velocity, speed }) => {
    if (!(speed > SHORTEST * fastest)) return [];
    const half = scale(velocity, (LONGEST * spacing) / fastest / 2);
    const tip = add(point, half);
    const head = Math.min(0.3 * spacing, length(half));
    return [add(point, scale(half, -1)), tip, ...barbs(tip, velocity, flow.axis, head)];
  });
}
