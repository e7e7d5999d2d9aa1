import type { Paper, Table } from '../comparison.ts';
import { ball, fluid, inflow, OUTFLOW, SLIP, SMOOTH } from '../flows/keys.ts';
import { endsOf, richardsonRows } from '../flows/rows.ts';
import type { Keys } from '../flows/trial.ts';
import { advection } from './advection.ts';
import { projection } from './projection.ts';

/** Section 5.3, above the plane of symmetry. The paper does not give its scalar. */
function cavityCase(cells: number): Keys {
  const spin = '0.1 * (3 * (t / 100)^2 - 2 * (t / 100)^3)';
  return {
    domain: { min: [-0.5, -0.5, 0], max: [0.5, 0.5, 0.5], cells: [cells, cells, cells / 2] },
    geometry: { fluid: [ball([0, 0, 0], 0.5)] },
    physics: fluid(1, { scalars: { dye: {} } }),
    initial: { dye: 'x' },
    boundaries: {
      zmin: SLIP,
      default: { type: 'no-slip', velocity: [`-y * ${spin}`, `x * ${spin}`, 0] },
    },
    numerics: SMOOTH,
    time: { end: 6, step: 60 / cells },
  };
}

async function* cavity(): AsyncIterable<Table> {
  const along = { l1: [7.966e-7, 1.81], l2: [1.391e-6, 1.73], linf: [2.517e-5, 1.05] } as const;
  const rows = richardsonRows(await endsOf([20, 40, 80].map(cavityCase)), {
    u: along,
    v: along,
    w: { l1: [8.78e-9, 2.23], l2: [2.318e-8, 2.02], linf: [7.595e-7, 2.03] },
    pressure: { l1: [2.801e-6, 2.19], l2: [4.607e-6, 2.25], linf: [6.384e-5, 1.85] },
    dye: { l1: [1.473e-5, 1.94], l2: [1.076e-4, 1.5], linf: [2.02e-3, 1] },
  });
  yield { title: 'Table XI: a turning sphere, on 20³ to 80³ (for 64³ to 256³)', rows };
}

/** Section 5.5.1, to 0.012 of the time that the current takes to cross. The scalar starts as the depth. */
function sillCase(cells: number): Keys {
  const end = 0.012 * 20480;
  return {
    domain: { min: [0, -256], max: [4096, 0], cells: [cells, cells / 16] },
    geometry: {
      solid: [{ type: 'implicit', function: 'y + 256 - 196 * exp(-(x - 1024)^2 / 2e5)' }],
    },
    physics: fluid(1e-6, { gravity: [0, -9.81], scalars: { dye: {} } }),
    initial: { velocity: [0.2, 0], density: '1001 - exp(0.0673 * y)', dye: '-y' },
    boundaries: { xmin: inflow(0.2, 0), xmax: OUTFLOW, default: SLIP },
    numerics: SMOOTH,
    time: { end, step: (end * 10.24) / cells },
  };
}

async function* sill(): AsyncIterable<Table> {
  const rows = richardsonRows(await endsOf([256, 512, 1024].map(sillCase)), {
    u: { l1: [1.633e-5, 1.97], l2: [8.106e-5, 1.62], linf: [5.923e-3, 0.97] },
    v: { l1: [1.356e-5, 1.8], l2: [1.235e-4, 1.46], linf: [5.703e-3, 0.93] },
    pressure: { l1: [8.876e-5, 1.92], l2: [2.108e-4, 1.31], linf: [2.546e-3, 0.68] },
    density: { l1: [6.636e-4, 2.02], l2: [1.884e-3, 1.94], linf: [1.995e-2, 1.52] },
    dye: { l1: [1.222e-2, 1.8], l2: [7.575e-2, 1.46], linf: [2.97, 1.01] },
  });
  yield { title: 'Table XIII: stratified flow past a sill, on 256×16 to 1024×64', rows };
}

export const paper: Paper = {
  name: 'barad-2008',
  studies: { advection, projection, cavity, sill },
};
