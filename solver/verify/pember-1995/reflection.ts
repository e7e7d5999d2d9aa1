import { forEachCell } from '../../common/box.ts';
import { machTenShock, rampKeys } from '../../models/gas/mach-ten.ts';
import { compare, near } from '../report/comparison.ts';
import { OUTFLOW } from '../shared/keys.ts';
import { complete, inTurn } from '../shared/runs.ts';
import { endOf } from '../shared/snapshot.ts';
import type { Study } from '../study.ts';
import { densityRange, PHYSICS } from './gas.ts';

const [LENGTH, HEIGHT] = [3.2, 0.8];
const REFERENCE_ROWS = 192;
/** In rows of the reference, how far the embedded wall lies above the domain's low side. */
const WALL_ROWS = 2;

/** Tables II and III at 384×96, with the orders from 192×48. */
const WALLS = [
  { name: 'side', sunk: 0, 'all cells': [0.0657, 1.09], 'lowest row': [0.2319, 0.96] },
  {
    name: 'embedded wall',
    sunk: WALL_ROWS,
    'all cells': [0.076, 1.02],
    'lowest row': [0.259, 1.08],
  },
] as const;

/** Section 4.2.2: the ramp is the line y = 0, and the domain reaches `sunk` reference rows below. */
async function densities(rows: number, sunk: number): Promise<Float64Array> {
  const shock = machTenShock('(x - 0.2) * cos(30 deg) - y / 2 < 10 * t', [Math.sqrt(0.75), -0.5]);
  const bottom = (-sunk * HEIGHT) / REFERENCE_ROWS;
  const [{ fields }] = await endOf({
    domain: { min: [0, bottom], max: [LENGTH, bottom + HEIGHT], cells: [4 * rows, rows] },
    geometry: { solid: sunk > 0 ? [{ type: 'halfspace', point: [0, 0], normal: [0, 1] }] : [] },
    physics: PHYSICS,
    initial: shock,
    boundaries: {
      xmin: { type: 'inflow', ...shock },
      ymax: { type: 'inflow', ...shock },
      xmax: OUTFLOW,
    },
    time: { end: 0.21 },
  });
  return fields.density;
}

/** The differences from the reference, as means over the domain and along the wall. */
async function errorsAt(rows: number, sunk: number, reference: Float64Array) {
  const values = await densities(rows, sunk);
  const ratio = REFERENCE_ROWS / rows;
  const lowest = Math.floor(sunk / ratio);
  const errors = { 'all cells': 0, 'lowest row': 0 };
  forEachCell({ low: [0, lowest, 0], high: [4 * rows, rows, 1] }, (i, j) => {
    const low = [i * ratio, Math.max(j * ratio - sunk, 0), 0] as const;
    let difference = 0;
    forEachCell({ low, high: [(i + 1) * ratio, (j + 1) * ratio - sunk, 1] }, (a, b) => {
      difference += (values[i + 4 * rows * j] - reference[a + 4 * REFERENCE_ROWS * b]) / ratio ** 2;
    });
    errors['all cells'] += Math.abs(difference) / values.length;
    const fraction = Math.min(1, j + 1 - sunk / ratio);
    if (j === lowest) errors['lowest row'] += Math.abs(difference) / fraction / (4 * rows);
  });
  return errors;
}

/** Across shocks the order is 1. */
const DEMANDS = { inTheory: 1, isSameProblem: true };

export const reflection: Study = {
  title:
    "Tables II and III: density where a Mach 10 shock reflects from the domain's side or a wall",
  grids: '192×48 and 384×96, against 768×192',
  async measure() {
    const reference = await densities(REFERENCE_ROWS, 0);
    const figures = await inTurn(WALLS, async ({ name, sunk, ...published }) => {
      const grids = await inTurn([48, 96], (rows) => errorsAt(rows, sunk, reference));
      return (['all cells', 'lowest row'] as const).map((where) => {
        const errors = grids.map((grid) => grid[where]);
        return compare(`${name}, ${where}`, errors, published[where], DEMANDS);
      });
    });
    return figures.flat();
  },
};

export const ramp: Study = {
  title: 'Figure 7: a Mach 10 shock on a 30° ramp',
  grids: '60×50, refined to 960×800',
  headlines: ['greatest density'],
  async measure() {
    const [least, greatest] = densityRange(await complete(rampKeys(60, [4, 4])));
    return [near('least density', least, 1, 0.001), near('greatest density', greatest, 15.8, 0.05)];
  },
};
