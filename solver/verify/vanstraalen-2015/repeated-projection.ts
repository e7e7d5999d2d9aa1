import type { Figure, Table } from '../comparison.ts';
import { ball, fluid, inflow, OUTFLOW } from '../flows/keys.ts';
import { projectAgain } from '../flows/projections.ts';
import { NORMS } from '../flows/rows.ts';

const TIMES = 20;
const GRIDS = [
  [128, 128],
  [40, 40, 40],
];

/** Section 3.3: potential flow round a body is projected over and over. */
export async function* repeatedProjection(): AsyncIterable<Table> {
  for (const cells of GRIDS) {
    const velocity = cells.map((_, axis) => Number(axis === 0));
    const keys = {
      domain: { min: cells.map(() => -0.5), max: cells.map(() => 0.5), cells },
      geometry: {
        solid: [
          ball(
            cells.map(() => 0),
            0.1,
          ),
        ],
      },
      physics: fluid(0),
      initial: { velocity },
      boundaries: { xmin: inflow(...velocity), xmax: OUTFLOW },
    };
    const rounds = await projectAgain(keys, TIMES);
    const rows = (['divergence', 'change'] as const).flatMap((quantity) =>
      NORMS.map((norm): Figure => {
        const sizes = rounds.map((round) => round[quantity][norm]);
        const ours = Math.max(...sizes.slice(1).map((size, round) => size / sizes[round]));
        return {
          quantity: `${norm} ${quantity}: largest ratio to the round before`,
          ours,
          within: [0, 1],
        };
      }),
    );
    yield { title: `Figures 3 to 6: ${TIMES} projections on ${cells.join('×')}`, rows };
  }
}
