import { MinimumNorm } from './minimum-norm.ts';
import { GAUSS } from './rules.ts';

/**
 * From the means over four rings, the slope on the face between the middle two, all in cells. It is
 * exact for 1, r, r² and r⁴, since a smooth field is even in r. With r³ in place of r⁴, errors on the
 * axis would fall only as h⁴ log h.
 */
export function radialSlopeAt(radius: number): number[] {
  const system = new MinimumNorm(4);
  for (const centre of [-1.5, -0.5, 0.5, 1.5]) {
    const means = system.addRow(1);
    for (const [offset, weight] of GAUSS[3]) {
      const out = centre + offset;
      const share = (weight * (radius + out)) / (radius + centre);
      const terms = [1, out, out ** 2, out ** 3 + out ** 4 / (4 * radius)];
      terms.forEach((term, at) => (means[at] += share * term));
    }
  }
  system.factorise();
  system.solve([0, 1, 0, 0]);
  return [...system.stencil.subarray(0, 4)];
}
