import { type Figure, NORM_NAMES, NORMS } from '../report/comparison.ts';
import { ball, fluid, inflow, OUTFLOW, unitDomain } from '../shared/keys.ts';
import { projectAgain } from '../shared/projections.ts';
import { inTurn } from '../shared/runs.ts';
import type { Study } from '../study.ts';

const TIMES = 20;
const GRIDS = [
  [128, 128],
  [40, 40, 40],
];

/** Section 3.3: potential flow round a body is projected over and over, and every norm must fall. */
async function growthOn(cells: readonly number[]): Promise<Figure[]> {
  const velocity = cells.map((_, axis) => Number(axis === 0));
  const middle = cells.map(() => 0.5);
  const keys = {
    domain: unitDomain(cells),
    geometry: { solid: [ball(middle, 0.1)] },
    physics: fluid(0),
    initial: { velocity },
    boundaries: { xmin: inflow(...velocity), xmax: OUTFLOW },
  };
  const rounds = await projectAgain(keys, TIMES);
  return (['divergence', 'change'] as const).flatMap((name) =>
    NORMS.map((norm): Figure => {
      const sizes = rounds.map((round) => round[name][norm]);
      const ours = Math.max(...sizes.slice(1).map((size, round) => size / sizes[round]));
      return { quantity: `${cells.length}D ${name}, ${NORM_NAMES[norm]}`, ours, within: [0, 1] };
    }),
  );
}

export const repeatedProjection: Study = {
  title: `Figures 3 to 6: the largest ratio of a norm to the one before, in ${TIMES} projections`,
  grids: '128² and 40³',
  headlines: ['2D divergence, L∞', '3D divergence, L∞'],
  measure: async () => (await inTurn(GRIDS, growthOn)).flat(),
};
