import type { Figure } from '../report/comparison.ts';
import { SLIP } from '../shared/keys.ts';
import { inTurn, summaryOf } from '../shared/runs.ts';
import type { Study } from '../study.ts';
import { ARGON } from './gas.ts';

/** The bore's radius is 100 µm. `radius` is the distance from its axis, and y leads up the fill tube. */
const SECTIONS = [
  {
    name: 'across the axis, 35 µs',
    domain: { min: [-104e-6, -104e-6], max: [104e-6, 856e-6], cells: [104, 480] },
    radius: 'hypot(x, y)',
    slice: '1',
    end: 35e-6,
  },
  {
    name: 'along the axis, 35 µs',
    domain: { min: [-600e-6, -104e-6], max: [600e-6, 856e-6], cells: [300, 240] },
    radius: 'abs(y)',
    slice: 'abs(x) < 24 um',
    end: 35e-6,
  },
  {
    name: '3D, 50 µs',
    domain: { min: [0, -104e-6, 0], max: [600e-6, 856e-6, 104e-6], cells: [75, 120, 13] },
    radius: 'hypot(y, z)',
    slice: 'abs(x) < 24 um',
    end: 50e-6,
  },
];

type Section = (typeof SECTIONS)[number];

/** How far the core has moved towards the fill tube, in µm: the centroid of the missing density. */
async function coreShift(
  { domain, radius, slice, end }: Section,
  hasFillTube: boolean,
): Promise<number> {
  const up = (height: string) => [0, height, 0].slice(0, domain.cells.length);
  const fill = { type: 'cylinder', from: up('0'), to: up('850 um'), radius: '25 um' };
  const deficit = `(${slice}) * (${radius} < 100 um) * max(1 - density, 0)`;
  const planesOfSymmetry = { xmin: SLIP, zmin: SLIP };
  const { monitors } = await summaryOf({
    domain,
    geometry: {
      fluid: [{ type: 'implicit', function: `${radius} - 100 um` }, ...(hasFillTube ? [fill] : [])],
    },
    physics: { model: 'compressible', gas: ARGON },
    initial: { density: 1, pressure: `${radius} < 50 um ? 20 : 1` },
    boundaries: domain.cells.length === 3 ? planesOfSymmetry : {},
    time: { end },
    monitors: [
      { name: 'deficit', type: 'integral', of: deficit },
      { name: 'moment', type: 'integral', of: `y * ${deficit}` },
    ],
  });
  return (1e6 * monitors.moment.value) / monitors.deficit.value;
}

/** The paper shows the distortion in pictures, so any clear shift agrees, whichever way it goes. */
export const capillary: Study = {
  title: 'Section 7: how far the fill tube moves the core off the axis, in µm',
  grids: 'Cells of 2, 4 and 8 µm',
  async measure() {
    const rows = await inTurn(SECTIONS, async (section): Promise<Figure> => {
      const shift = await coreShift(section, true);
      const quantity = `${section.name}, ${shift > 0 ? 'towards' : 'away from'} the tube`;
      return { quantity, ours: Math.abs(shift), within: [1, 50] };
    });
    const control = Math.abs(await coreShift(SECTIONS[0], false));
    return [...rows, { quantity: 'without the tube', ours: control, within: [0, 0.01] }];
  },
};
