import type { Paper, Table } from '../comparison.ts';
import { ball, fluid, inflow, OUTFLOW, SLIP, SMOOTH, unitDomain } from '../flows/keys.ts';
import { endsOf, richardsonRows } from '../flows/rows.ts';
import type { Keys } from '../flows/trial.ts';
import { repeatedProjection } from './repeated-projection.ts';
import { wake } from './wake.ts';

const END = 0.0256;
const CELLS_PER_STEP = 8;

/** Section 4.1. In 3D it is a quarter of the pipe, between planes of symmetry. */
function pipeCase(dimension: number, cells: number): Keys {
  const inSpace = <Entry>(...vector: Entry[]): Entry[] => vector.slice(0, dimension);
  const velocity = inSpace('1 - (y^2 + z^2) / 0.49^2', '0', '0');
  const domain =
    dimension === 2
      ? { ...unitDomain(cells, cells), min: [0, -0.5], max: [1, 0.5] }
      : { ...unitDomain(cells, cells / 2, cells / 2), max: [1, 0.5, 0.5] };
  return {
    domain,
    geometry: {
      fluid: [{ type: 'cylinder', from: inSpace(-1, 0, 0), to: inSpace(2, 0, 0), radius: 0.49 }],
      solid: [ball(inSpace(0.5, 0, 0), 0.05)],
    },
    physics: fluid(0.01),
    initial: { velocity },
    boundaries: {
      xmin: inflow(...velocity),
      xmax: OUTFLOW,
      ...(dimension === 3 && { ymin: SLIP, zmin: SLIP }),
    },
    numerics: SMOOTH,
    time: { end: END, step: (END * CELLS_PER_STEP) / cells },
  };
}

async function* disc(): AsyncIterable<Table> {
  const runs = await endsOf([128, 256, 512].map((cells) => pipeCase(2, cells)));
  const rows = richardsonRows(runs, {
    u: { l1: [1.25e-4, 2.68], l2: [1.005e-3, 1.48], linf: [0.1221, 1.1] },
    v: { l1: [8.041e-5, 2.66], l2: [5.285e-4, 1.75], linf: [0.09729, 1.14] },
    pressure: { l1: [5.778e-4, 2.68], l2: [8.214e-4, 2.59], linf: [0.05485, -0.05] },
  });
  yield { title: 'Table 1: a disc in a channel, with h from 1/128 to 1/512', rows };
}

async function* sphere(): AsyncIterable<Table> {
  const runs = await endsOf([32, 64, 128].map((cells) => pipeCase(3, cells)));
  const across = { l1: [1.686e-5, 2.47], l2: [1.258e-4, 1.92], linf: [0.08784, 1.23] } as const;
  const rows = richardsonRows(runs, {
    u: { l1: [5.193e-5, 2.32], l2: [4.341e-4, 1.73], linf: [0.156, 1.19] },
    v: across,
    w: across,
    pressure: { l1: [2.701e-5, 2.33], l2: [1.215e-4, 1.9], linf: [0.1759, 1.67] },
  });
  yield {
    title: "Table 2: a sphere in a pipe, with h from 1/32 to 1/128 (the paper's is 1/512)",
    rows,
  };
}

export const paper: Paper = {
  name: 'vanstraalen-2015',
  studies: { disc, sphere, 'repeated-projection': repeatedProjection, wake },
};
