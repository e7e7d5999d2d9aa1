import type { Paper, Table } from '../comparison.ts';
import { ball, box, fluid, inflow, OUTFLOW, SMOOTH, unitDomain } from '../flows/keys.ts';
import { differences, endsOf, type Published, rowsOf } from '../flows/rows.ts';
import { inWholeCellsOf, type Snapshot, snapshotOf } from '../flows/snapshot.ts';
import { complete, inTurn, type Keys, periodOf, prepare } from '../flows/trial.ts';

const GRIDS = [128, 256, 512];

const STREAM = {
  physics: fluid(0),
  initial: { velocity: [1, 0] },
  boundaries: { xmin: inflow(1, 0), xmax: OUTFLOW },
};

const channel = (cells: number): Keys => ({ ...unitDomain(cells, cells / 4), max: [4, 1] });

/** Each of the paper's tables has all cells, and then those that are whole on the coarsest grid. */
function tableOf(title: string, name: string, runs: Snapshot[], [all, whole]: Published[]): Table {
  const inWhole = differences(name, runs, inWholeCellsOf(runs[0]));
  const rows = [
    ...rowsOf('all cells', differences(name, runs), all),
    ...rowsOf('whole cells', inWhole, whole),
  ];
  return { title, rows };
}

/** The projection takes the pressure gradient from a uniform stream, so the two have one error. */
async function* projection(): AsyncIterable<Table> {
  const solid = [
    ball([0.75, 0.75], 0.1),
    { type: 'ellipsoid', center: [0.25, 0.625], radii: [0.15, 0.1] },
    { type: 'ellipsoid', center: [0.5, 0.25], radii: [0.2, 0.1] },
  ];
  const runs = await inTurn(GRIDS, async (cells) => {
    const keys = {
      ...STREAM,
      domain: unitDomain(cells, cells),
      geometry: { solid },
      time: { end: 1 },
    };
    return snapshotOf(await prepare(keys));
  });
  yield tableOf('Table 1: the x-gradient round three bodies, on 128² to 512²', 'u', runs, [
    { l1: [2.76e-4, 1.92], l2: [5.31e-4, 1.52], linf: [3.09e-2, 1.1] },
    { l1: [2.32e-4, 1.92], l2: [2.16e-4, 1.87], linf: [2.09e-3, 1.41] },
  ]);
  yield tableOf('Table 2: the y-gradient', 'v', runs, [
    { l1: [1.89e-4, 1.92], l2: [4.57e-4, 1.46], linf: [2.63e-2, 1.08] },
    { l1: [1.53e-4, 1.93], l2: [1.83e-4, 1.81], linf: [2.37e-3, 1.23] },
  ]);
}

async function* diverging(): AsyncIterable<Table> {
  const bottom = '1e-6 + 0.5 * (0.2 - 1e-6) * (1 + cos(pi / 2 * min(2, max(0, x - 1))))';
  const runs = await endsOf(
    GRIDS.map((cells) => ({
      ...STREAM,
      domain: channel(cells),
      geometry: { fluid: [{ type: 'implicit', function: `${bottom} - min(y, 1 - y)` }] },
      numerics: SMOOTH,
      time: { end: 1, cfl: 0.9 },
    })),
  );
  yield tableOf('Table 3: u in a diverging channel, on 128×32 to 512×128', 'u', runs, [
    { l1: [1.97e-5, 1.64], l2: [8.99e-5, 1.21], linf: [1.35e-3, 0.8] },
    { l1: [9.49e-6, 2.18], l2: [4.2e-5, 1.79], linf: [6.04e-4, 1.08] },
  ]);
  yield tableOf('Table 4: v', 'v', runs, [
    { l1: [2.59e-6, 1.95], l2: [8.13e-6, 1.71], linf: [4.56e-4, 1.55] },
    { l1: [1.91e-6, 2.12], l2: [4.95e-6, 1.94], linf: [7.72e-5, 1.1] },
  ]);
}

async function* halfCylinder(): AsyncIterable<Table> {
  const body = { type: 'difference', of: [ball([1, 0.5], 0.125), box([1, 0], [2, 1])] };
  const keys = {
    ...STREAM,
    domain: channel(256),
    geometry: { solid: [body] },
    initial: { velocity: [1, 'exp(-((x - 1.25)^2 + (y - 0.5)^2) / 0.02)'] },
    numerics: { tolerance: 1e-4 },
    time: { end: 7 },
    monitors: [{ name: 'wake', type: 'probe', at: [1.6, 0.5] }],
  };
  const strouhal = 0.25 / periodOf((await complete(keys, 3)).series, 'wake.v');
  yield {
    title: 'Figure 3: shedding from a half-cylinder, on 256×64',
    rows: [{ quantity: 'Strouhal number', ours: strouhal, paper: 0.31, within: [0.28, 0.34] }],
  };
}

export const paper: Paper = {
  name: 'almgren-1997',
  studies: { projection, diverging, 'half-cylinder': halfCylinder },
};
