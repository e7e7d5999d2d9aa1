import { add, alongAxis, scale, subtract, type Vector } from '../../../common/vector.ts';
import type { Discretisation } from '../../../composite/discretisation.ts';
import { rowsByTarget } from '../../../linear/sparse-rows.ts';

/**
 * The own faces whose gradient is a plain difference between values that do not lie abreast, with the
 * line between those over its length along the axis. A force must act along that line too, or no
 * pressure could balance it, and fluid in a dead end would never rest.
 */
export function leansOf({ composite, falls, distances }: Discretisation): Map<number, Vector> {
  const { faces } = composite;
  const rows = rowsByTarget(falls, faces.count);
  const leans = new Map<number, Vector>();
  for (let face = 0; face < faces.count; face++) {
    const [low, high] = [faces.low[face], faces.high[face]];
    if (rows[face] >= 0 || !(composite.isOffCentre(low) || composite.isOffCentre(high))) continue;
    const seam = alongAxis(composite.axisOf(face), composite.seamOf(face));
    const line = subtract(add(composite.pointOf(high), seam), composite.pointOf(low));
    leans.set(face, scale(line, 1 / distances[face]));
  }
  return leans;
}
