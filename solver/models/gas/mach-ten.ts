// The Mach 10 shock of Pember et al., section 4.2, which a study and a benchmark share.
import type { Vector } from '../../common/vector.ts';

const ANGLE = Math.PI / 6;
const FOOT = 0.3;

/** The gas at rest, and behind a Mach 10 shock that runs along the unit vector `direction`. */
export function machTenShock(isBehind: string, direction: readonly number[]) {
  return {
    density: `${isBehind} ? 8 : 1.4`,
    pressure: `${isBehind} ? 116.5 : 1`,
    velocity: direction.map((entry) => `${isBehind} ? ${8.25 * entry} : 0`),
  };
}

/** That shock meets a 30° ramp. The grid has `cells` along x, and levels of `ratio`. */
export function rampKeys(cells: number, ratio: readonly number[] = []) {
  const shock = machTenShock(`x < ${FOOT}`, [1, 0]);
  const refinement = { levels: ratio.length, ratio, where: [{ jump: 'density', above: 0.05 }] };
  return {
    physics: { model: 'compressible', gas: { gamma: 1.4 } },
    domain: { min: [0, 0], max: [3, 2.5], cells: [cells, (5 * cells) / 6] },
    geometry: {
      solid: [{ type: 'halfspace', point: [FOOT, 0], normal: [-Math.sin(ANGLE), Math.cos(ANGLE)] }],
    },
    initial: shock,
    boundaries: { xmin: { type: 'inflow', ...shock }, xmax: { type: 'outflow' } },
    ...(ratio.length > 0 && { refinement }),
    time: { end: 0.21 },
  };
}

/** Evenly spaced points along the ramp. */
export function alongRamp(count: number): Vector[] {
  return Array.from({ length: count }, (_, point) => {
    const run = ((3 - FOOT) * (point + 0.5)) / count;
    return [FOOT + run, run * Math.tan(ANGLE), 0];
  });
}
