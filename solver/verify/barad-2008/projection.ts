import type { Table } from '../comparison.ts';
import { ball, fluid, unitDomain } from '../flows/keys.ts';
import { projectAgain } from '../flows/projections.ts';
import { rowsOf } from '../flows/rows.ts';
import { inTurn } from '../flows/trial.ts';

const VELOCITY = ['sin(pi * x)', 'sin(2 * pi * y)', 'sin(3 * pi * z)'];

/** The base level of the coarser run. The second level follows the sphere. */
const STUDIES = [
  {
    title: 'Table IX: a weighted projection, on 64×128 and 128×256',
    cells: [64, 128],
    published: { l1: [9.168e-4, 1.94], l2: [2.022e-3, 1.57], linf: [5.343e-2, 0.98] },
  },
  {
    title: 'Table X: the same on 16×16×32 and 32×32×64',
    cells: [16, 16, 32],
    published: { l1: [4.303e-2, 1.82], l2: [6.223e-2, 1.72], linf: [0.6439, 1.01] },
  },
] as const;

/** Section 5.2.4: the divergence that one projection leaves. */
export async function* projection(): AsyncIterable<Table> {
  for (const { title, cells, published } of STUDIES) {
    const middle = cells.map(() => 0.5);
    const divergences = await inTurn([1, 2], async (factor) => {
      const keys = {
        domain: unitDomain(...cells.map((count) => factor * count)),
        geometry: { solid: [ball(middle, 0.25)] },
        physics: fluid(0),
        initial: {
          velocity: VELOCITY.slice(0, cells.length),
          density: '2 + sin(x) + sin(y) + sin(z)',
        },
        refinement: { levels: 1, where: [{ region: ball(middle, 0.3) }] },
      };
      return (await projectAgain(keys, 1))[0].divergence;
    });
    yield { title, rows: rowsOf('divergence', divergences, published) };
  }
}
