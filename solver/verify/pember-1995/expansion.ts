import { forEachCell } from '../../common/box.ts';
import { convergence, type Table } from '../comparison.ts';
import { bisect } from './bisect.ts';
import { baseCells, GAMMA, solve } from './solved.ts';

const MACH = 1.2;
const TURN = Math.PI / 6;
const LAMBDA = Math.sqrt((GAMMA - 1) / (GAMMA + 1));

/** Table I at 320×160, with the orders from 160×80. */
const PUBLISHED = {
  entropy: { all: { error: 1.0e-4, order: 2.07 }, wall: { error: 4.9e-3, order: 1.14 } },
  enthalpy: { all: { error: 2.7e-5, order: 1.57 }, wall: { error: 1.24e-3, order: 0.63 } },
};

/** The angle of a ray of the fan from the ray on which the flow would be sonic. */
const rayOf = (mach: number): number => Math.atan(LAMBDA * Math.sqrt(mach ** 2 - 1)) / LAMBDA;

const prandtlMeyer = (mach: number): number => rayOf(mach) - Math.acos(1 / mach);

/** The paper gives neither its domain nor its wall. Ours is a streamline of a centred fan. */
function expansionKeys(cells: number) {
  const turned = bisect((mach) => prandtlMeyer(mach) - prandtlMeyer(MACH) - TURN, MACH, 5);
  const fan = { density: 'rho', pressure: 'c^7', velocity: ['speedX', 'speedY'] };
  return {
    parameters: {
      head: rayOf(MACH),
      sonic: rayOf(MACH) + Math.asin(1 / MACH),
      ray: `max(head, min(${rayOf(turned)}, sonic - atan2(y - 0.55, x - 0.5)))`,
      c: `cos(${LAMBDA} * ray) / cos(${LAMBDA} * head)`,
      outwards: `sin(${LAMBDA} * ray) / (${LAMBDA} * cos(${LAMBDA} * head))`,
      rho: '1.4 * c^5',
      speedX: 'outwards * cos(sonic - ray) + c * sin(sonic - ray)',
      speedY: 'outwards * sin(sonic - ray) - c * cos(sonic - ray)',
    },
    domain: { min: [0, 0], max: [2, 1], cells: [2 * cells, cells] },
    geometry: {
      solid: [
        { type: 'implicit', function: 'rho * (speedX * (y - 0.55) - speedY * (x - 0.5)) - 0.26' },
        { type: 'box', min: [-1, -1], max: [1, 0.56] },
      ],
    },
    initial: fan,
    boundaries: {
      xmin: { type: 'inflow', ...fan },
      ymax: { type: 'inflow', ...fan },
      xmax: { type: 'outflow' },
    },
    time: { end: 4 },
  };
}

const entropyOf = (density: number, pressure: number): number =>
  Math.log10(pressure / density ** GAMMA);

const enthalpyOf = (density: number, pressure: number, speed: number): number =>
  ((GAMMA / (GAMMA - 1)) * pressure) / density + speed ** 2 / 2;

/** The paper's two sums of relative errors: over all the fluid, and over the cut cells. */
async function errorsAt(cells: number) {
  const solution = await solve(expansionKeys(cells));
  const sums = { entropy: { all: 0, wall: 0 }, enthalpy: { all: 0, wall: 0 } };
  for (const { box, fields } of baseCells(solution, ['density', 'pressure', 'u', 'v'])) {
    forEachCell(box, (_i, _j, _k, cell) => {
      const fraction = fields.volumeFraction[cell];
      if (!(fraction > 0)) return;
      const [density, pressure] = [fields.density[cell], fields.pressure[cell]];
      const speed = Math.hypot(fields.u[cell], fields.v[cell]);
      const ratios = {
        entropy: entropyOf(density, pressure) / entropyOf(1.4, 1),
        enthalpy: enthalpyOf(density, pressure, speed) / enthalpyOf(1.4, 1, MACH),
      };
      for (const name of ['entropy', 'enthalpy'] as const) {
        const error = fraction * Math.abs(ratios[name] - 1);
        sums[name].all += error / cells ** 2;
        if (fraction < 1) sums[name].wall += error / cells;
      }
    });
  }
  return sums;
}

export async function* expansion(): AsyncIterable<Table> {
  const [coarse, fine] = [await errorsAt(80), await errorsAt(160)];
  const rows = (['entropy', 'enthalpy'] as const).flatMap((name) =>
    (['all', 'wall'] as const).map((where) => ({
      quantity: `${name}, ${where === 'all' ? 'all cells' : 'cut cells'}`,
      ours: convergence(coarse[name][where], fine[name][where]),
      paper: PUBLISHED[name][where],
    })),
  );
  yield { title: 'Table I: a Mach 1.2 stream turns by 30°, 320×160', rows };
}
