import type { Figure } from '../report/comparison.ts';
import { box, distanceFrom, fluid, type Keys, unitDomain, vortices } from '../shared/keys.ts';
import { complete } from '../shared/runs.ts';
import { following, NUMERICS, SHEAR, shearLayer, spinOf } from './problems.ts';

/** Sections 3.5 and 4.2: a uniform scalar stays uniform across subcycled levels, and others keep their totals. */
async function freeStreamRows(name: string, keys: Keys, velocity: unknown): Promise<Figure[]> {
  const march = await complete({
    ...keys,
    physics: fluid(0, { scalars: { uniform: {}, blob: {} } }),
    initial: { velocity, uniform: 1, blob: `exp(-${distanceFrom([0.35, 0.35])}^2 / 0.3)` },
  });
  const { ranges, totals } = march.summarise();
  const error = Math.max(...ranges.uniform.map((value) => Math.abs(value - 1)));
  const drift = Math.abs(totals.blob.final / totals.blob.initial - 1);
  return [
    { quantity: `${name}: largest error of a uniform scalar`, ours: error, within: [0, 1e-4] },
    { quantity: `${name}: change of a blob's total`, ours: drift, within: [0, 1e-11] },
  ];
}

export async function measureFreeStream(): Promise<Figure[]> {
  const corner = {
    levels: 1,
    ratio: 4,
    subcycle: true,
    where: [{ region: box([0, 0], [0.5, 0.5]) }],
  };
  const vortex = {
    domain: unitDomain([32, 32]),
    refinement: corner,
    numerics: NUMERICS,
    time: { end: 0.4 },
  };
  const layer = { ...shearLayer(32), refinement: following(32, 4) };
  return [
    ...(await freeStreamRows('a vortex', vortex, vortices([[0.5, 0.5]], spinOf(1, 0.3)))),
    ...(await freeStreamRows('the shear layer', layer, SHEAR)),
  ];
}
