import { forEachCell } from '../../common/box.ts';
import { machTenShock, rampKeys } from '../../models/gas/mach-ten.ts';
import { convergence, ORDER_SLACK, type Table } from '../comparison.ts';
import { baseCells, densityRange, solve } from './solved.ts';

const [LENGTH, HEIGHT] = [3.2, 0.8];
const REFERENCE_ROWS = 192;
/** In rows of the reference, how far the embedded wall lies above the domain's low side. */
const WALL_ROWS = 2;

/** Tables II and III at 384×96, with the orders from 192×48. */
const WALLS = [
  {
    name: "the domain's side",
    sunk: 0,
    all: { error: 0.0657, order: 1.09 },
    wall: { error: 0.2319, order: 0.96 },
  },
  {
    name: 'an embedded wall',
    sunk: WALL_ROWS,
    all: { error: 0.076, order: 1.02 },
    wall: { error: 0.259, order: 1.08 },
  },
];

/** Section 4.2.2: the ramp is the line y = 0, and the domain reaches `sunk` reference rows below. */
async function densities(rows: number, sunk: number): Promise<Float64Array> {
  const shock = machTenShock('(x - 0.2) * cos(30 deg) - y / 2 < 10 * t', [Math.sqrt(0.75), -0.5]);
  const bottom = (-sunk * HEIGHT) / REFERENCE_ROWS;
  const solution = await solve({
    domain: { min: [0, bottom], max: [LENGTH, bottom + HEIGHT], cells: [4 * rows, rows] },
    geometry: { solid: sunk > 0 ? [{ type: 'halfspace', point: [0, 0], normal: [0, 1] }] : [] },
    initial: shock,
    boundaries: {
      xmin: { type: 'inflow', ...shock },
      ymax: { type: 'inflow', ...shock },
      xmax: { type: 'outflow' },
    },
    time: { end: 0.21 },
  });
  const values = new Float64Array(4 * rows * rows);
  for (const { box, fields } of baseCells(solution, ['density'])) {
    forEachCell(box, (i, j, _k, cell) => (values[i + 4 * rows * j] = fields.density[cell]));
  }
  return values;
}

/** The paper's L1 errors against the means of the reference: over all cells, and the lowest row. */
async function errorsAt(rows: number, sunk: number, reference: Float64Array) {
  const values = await densities(rows, sunk);
  const ratio = REFERENCE_ROWS / rows;
  const lowest = Math.floor(sunk / ratio);
  const errors = { all: 0, wall: 0 };
  forEachCell({ low: [0, lowest, 0], high: [4 * rows, rows, 1] }, (i, j) => {
    const low = [i * ratio, Math.max(j * ratio - sunk, 0), 0] as const;
    let difference = 0;
    forEachCell({ low, high: [(i + 1) * ratio, (j + 1) * ratio - sunk, 1] }, (a, b) => {
      difference += (values[i + 4 * rows * j] - reference[a + 4 * REFERENCE_ROWS * b]) / ratio ** 2;
    });
    errors.all += Math.abs(difference) * (HEIGHT / rows) ** 2;
    const fraction = Math.min(1, j + 1 - sunk / ratio);
    if (j === lowest) errors.wall += (Math.abs(difference) / fraction) * (HEIGHT / rows);
  });
  return errors;
}

export async function* reflection(): AsyncIterable<Table> {
  const reference = await densities(REFERENCE_ROWS, 0);
  for (const { name, sunk, ...published } of WALLS) {
    const [coarse, fine] = [
      await errorsAt(48, sunk, reference),
      await errorsAt(96, sunk, reference),
    ];
    const rows = (['all', 'wall'] as const).map((where) => ({
      quantity: `density, ${where === 'all' ? 'all cells' : 'lowest row'}`,
      ours: convergence(coarse[where], fine[where]),
      paper: published[where],
      // Across shocks the order is 1 at best, and the paper's scatter round that.
      leastOrder: Math.min(published[where].order, 1) - ORDER_SLACK,
    }));
    yield { title: `Tables II and III: a Mach 10 shock reflects from ${name}, 384×96`, rows };
  }
}

export async function* ramp(): AsyncIterable<Table> {
  const { min, max } = densityRange(await solve(rampKeys(60, [4, 4])));
  yield {
    title: 'Figure 7: a Mach 10 shock on a 30° ramp, 60×50 refined to 960×800',
    rows: [
      {
        quantity: 'least density / undisturbed',
        ours: min / 1.4,
        paper: 1,
        within: [0.999, 1.001],
      },
      {
        quantity: 'greatest density / undisturbed',
        ours: max / 1.4,
        paper: 15.8,
        within: [15, 16.6],
      },
    ],
  };
}
