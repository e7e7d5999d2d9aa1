import { compareNorms, type Figure } from '../report/comparison.ts';
import { differenceOf, differences } from '../shared/richardson.ts';
import { inTurn } from '../shared/runs.ts';
import { endOf } from '../shared/snapshot.ts';
import type { Studies, Study } from '../study.ts';
import { measureFreeStream } from './free-stream.ts';
import { following, type Problem, shearLayer, threeVortices } from './problems.ts';

const GRIDS = [96, 192, 384];
const RATIOS = [2, 4];

/** Uniform runs are of second order, and an adaptive one is about as accurate as its finest cells. */
const accuracyOf = (name: string, problem: Problem): Study => ({
  title: `Figure 16: ${name}, uniform and subcycled`,
  grids: `${GRIDS[0]}² to ${GRIDS[2]}², for 1024²`,
  async measure() {
    const runs = await inTurn(GRIDS.map(problem), endOf);
    const uniform = differences('u', runs);
    const adaptive = await inTurn(RATIOS, async (ratio): Promise<Figure> => {
      const cells = GRIDS[1] / ratio;
      const run = await endOf({ ...problem(cells), refinement: following(cells, ratio) });
      return {
        quantity: `error on ${cells}² with ratio ${ratio}, over that on ${GRIDS[1]}²`,
        ours: differenceOf('u', [run, runs[2]]).l2 / uniform[1].l2,
        paper: 1,
        within: [0, 1.5],
      };
    });
    return [
      ...compareNorms('u', uniform, { l2: [undefined, 2] }, { isSameProblem: false }),
      ...adaptive,
    ];
  },
});

export const studies: Studies = {
  'shear-layer': accuracyOf('a shear layer', shearLayer),
  'three-vortices': accuracyOf('three vortices', threeVortices),
  'free-stream': {
    title: 'Figures 11 and 18: scalars across subcycled levels',
    grids: '32², one level of ratio 4',
    headlines: [
      'the shear layer: largest error of a uniform scalar',
      "the shear layer: change of a blob's total",
    ],
    measure: measureFreeStream,
  },
};
