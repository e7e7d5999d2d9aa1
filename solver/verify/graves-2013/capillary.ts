import { caseOfKeys } from '../../case/parse-case.ts';
import { runHere } from '../../run/run-here.ts';
import type { Table } from '../comparison.ts';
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
  const planesOfSymmetry = { xmin: { type: 'slip' }, zmin: { type: 'slip' } };
  const { monitors } = await runHere(
    caseOfKeys({
      domain,
      geometry: {
        fluid: [
          { type: 'implicit', function: `${radius} - 100 um` },
          ...(hasFillTube ? [fill] : []),
        ],
      },
      physics: { model: 'compressible', gas: ARGON },
      initial: { density: 1, pressure: `${radius} < 50 um ? 20 : 1` },
      boundaries: domain.cells.length === 3 ? planesOfSymmetry : {},
      time: { end },
      monitors: [
        { name: 'deficit', type: 'integral', of: deficit },
        { name: 'moment', type: 'integral', of: `y * ${deficit}` },
      ],
      output: { frames: false },
    }),
  );
  return (1e6 * monitors.moment.value) / monitors.deficit.value;
}

/** Section 7 shows the distortion in pictures, and gives no figure for it. */
export async function* capillary(): AsyncIterable<Table> {
  const rows = [];
  for (const section of SECTIONS) {
    const ours = Math.abs(await coreShift(section, true));
    rows.push({ quantity: section.name, ours, within: [1, 50] as const });
  }
  const control = await coreShift(SECTIONS[0], false);
  rows.push({
    quantity: 'without the tube',
    ours: control,
    paper: 0,
    within: [-0.01, 0.01] as const,
  });
  yield { title: 'Section 7: how far the fill tube moves the core off the axis, in µm', rows };
}
