import { SLIP } from '../shared/keys.ts';
import { summaryOf } from '../shared/runs.ts';
import type { Study } from '../study.ts';
import { ARGON } from './gas.ts';

const SLOPE = (49 * Math.PI) / 180;
const [COSINE, SINE] = [Math.cos(SLOPE), Math.sin(SLOPE)];
/** Twice the pressure ahead of the shock. */
const IS_SHOCKED = 'pressure > 3900';

/**
 * The stem stands square on the wedge, so it meets the incident shock where their two positions say.
 * The wedge's foot is at the origin, and the domain holds just what the waves reach.
 */
async function stemRatio(gas: object): Promise<number> {
  const { monitors } = await summaryOf({
    parameters: { along: `${COSINE} * x + ${SINE} * y`, above: `${COSINE} * y - ${SINE} * x` },
    domain: { min: ['-30 mm', 0], max: ['14 mm', '20 mm'], cells: [110, 50] },
    geometry: { solid: [{ type: 'halfspace', point: [0, 0], normal: [-SINE, COSINE] }] },
    physics: { model: 'compressible', gas },
    initial: { density: 'x < -10 mm ? 0.361 : 0.0329', pressure: 'x < -10 mm ? 7.42e5 : 1950' },
    boundaries: { xmin: SLIP, ymax: SLIP },
    refinement: {
      levels: 4,
      where: [
        { jump: 'density', above: 0.02, levels: 2 },
        { when: 'x > max(2231 * t - 13 mm, -1 mm) && x < 2231 * t - 8 mm && above < 3 mm' },
      ],
    },
    numerics: { tolerance: 1e-6 },
    time: { end: '9.61 us' },
    monitors: [
      { name: 'stem', type: 'max', of: `${IS_SHOCKED} && above < 0.3 mm ? along : 0` },
      {
        name: 'shock',
        type: 'max',
        of: `${IS_SHOCKED} && above > 2 mm && above < 2.5 mm ? x : 0`,
      },
    ],
  });
  const [stem, shock] = [monitors.stem.value, monitors.shock.value];
  return (stem * COSINE - shock) / SINE / stem;
}

export const machStem: Study = {
  title: "Section 9: the Mach stem's length over the shock's way up a wedge",
  grids: 'Cells of 25 µm, for 9 µm',
  async measure() {
    const inviscid = await stemRatio({ ...ARGON, viscosity: 0, conductivity: 0 });
    const viscous = await stemRatio({ ...ARGON, viscosity: 1.21e-3 });
    return [
      { quantity: 'inviscid', ours: inviscid, paper: 0.072, within: [0.06, 0.08] },
      { quantity: 'viscous', ours: viscous, paper: 0.03, within: [0.015, 0.75 * inviscid] },
    ];
  },
};
