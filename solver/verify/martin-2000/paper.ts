import type { Figure, Paper, Table } from '../comparison.ts';
import { box, distanceFrom, fluid, unitDomain, vortices } from '../flows/keys.ts';
import { endsOf } from '../flows/rows.ts';
import { differenceOf } from '../flows/snapshot.ts';
import { complete, type Keys } from '../flows/trial.ts';

const REFERENCE_CELLS = 192;
/** Base cells and ratios, which all give 96 cells across at the finest. */
const ADAPTIVE_GRIDS = [
  [48, 2],
  [24, 4],
];
const SHEAR = ['tanh(42 * (0.25 - abs(y - 0.5)))', '0.05 * sin(2 * pi * x)'];
const NUMERICS = { tolerance: 1e-4 };

type Problem = (cells: number) => Keys;

const shearLayer: Problem = (cells) => ({
  domain: { ...unitDomain(cells, cells), periodic: ['x', 'y'] },
  physics: fluid(0),
  initial: { velocity: SHEAR },
  numerics: NUMERICS,
  time: { end: 0.75 },
});

/** Equation 41, over r. */
const spinOf = (strength: number, radius: number) => (r: string) => {
  const share = `(${r} / ${radius})`;
  const core = `8/3 * ${share}^3 - 5 * ${share}^2 + 10/3`;
  return `${strength / radius ** 2} * (${share} < 1 ? ${core} : 1 / ${share}^2)`;
};

const threeVortices: Problem = (cells) => ({
  domain: unitDomain(cells, cells),
  physics: fluid(0),
  initial: {
    velocity: vortices(
      [
        [0.68, 0.5],
        [0.455, 0.65588457],
        [0.455, 0.34411543],
      ],
      spinOf(0.5, 0.075),
    ),
  },
  numerics: NUMERICS,
  time: { end: 0.128 },
});

const following = (cells: number, ratio: number): Keys => ({
  levels: 1,
  ratio,
  subcycle: true,
  every: Math.round((3 * cells) / 32),
  where: [{ vorticity: 0.25 }],
});

/** Figure 16: an adaptive run is about as accurate as a uniform one with its finest cells. */
async function compare(title: string, problem: Problem): Promise<Table> {
  const [reference, ...runs] = await endsOf([
    ...[REFERENCE_CELLS, 48, 96].map(problem),
    ...ADAPTIVE_GRIDS.map(([cells, ratio]) => ({
      ...problem(cells),
      refinement: following(cells, ratio),
    })),
  ]);
  const [coarse, uniform, ...adaptive] = runs.map((run) => differenceOf('u', [run, reference]).l2);
  // Against a reference twice as fine, errors of order p stand as 2^p + 1 to 1.
  const order = Math.log2(coarse / uniform - 1);
  const rows: Figure[] = ADAPTIVE_GRIDS.map(([cells, ratio], index) => ({
    quantity: `l2 error of u on ${cells}² with ratio ${ratio}, over that on 96²`,
    ours: adaptive[index] / uniform,
    paper: 1,
    within: [0, 1.5],
  }));
  return {
    title: `Figure 16: ${title}, against ${REFERENCE_CELLS}² (for 1024²)`,
    rows: [
      { quantity: 'order on uniform grids', ours: order, paper: 2, within: [1.5, 3] },
      ...rows,
    ],
  };
}

async function* shear(): AsyncIterable<Table> {
  yield await compare('the shear layer', shearLayer);
}

async function* three(): AsyncIterable<Table> {
  yield await compare('three vortices', threeVortices);
}

/** Sections 3.5 and 4.2: a uniform scalar stays uniform across subcycled levels, and others keep their totals. */
async function freeStreamRows(name: string, keys: Keys, velocity: unknown): Promise<Figure[]> {
  const { march } = await complete({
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

async function* freeStream(): AsyncIterable<Table> {
  const corner = {
    levels: 1,
    ratio: 4,
    subcycle: true,
    where: [{ region: box([0, 0], [0.5, 0.5]) }],
  };
  const vortex = {
    domain: unitDomain(32, 32),
    refinement: corner,
    numerics: NUMERICS,
    time: { end: 0.4 },
  };
  const layer = { ...shearLayer(32), refinement: following(32, 4) };
  const rows = [
    ...(await freeStreamRows('a vortex', vortex, vortices([[0.5, 0.5]], spinOf(1, 0.3)))),
    ...(await freeStreamRows('the shear layer', layer, SHEAR)),
  ];
  yield { title: 'Figures 11 and 18: the free stream, on 32² with ratio 4', rows };
}

export const paper: Paper = {
  name: 'martin-2000',
  studies: { 'shear-layer': shear, 'three-vortices': three, 'free-stream': freeStream },
};
