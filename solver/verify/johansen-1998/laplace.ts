// Problem 4 has no exact solution, so whole cells are compared with a finer grid's values.
import type { ErrorNorms } from '../../models/model.ts';
import { PoissonModel } from '../../models/poisson/poisson-model.ts';
import { compareNorms, SECOND_ORDER } from '../report/comparison.ts';
import { Norms } from '../shared/norms.ts';
import { contextOf, dirichlet } from '../shared/poisson.ts';
import { inTurn } from '../shared/runs.ts';
import type { Study } from '../study.ts';
import { centredSquare, compareRefined, FLOWER, refinedWalls } from './shapes.ts';

const TABLE_6 = { linf: [2.45e-4, 2.4], l1: [3e-5, 2.3] } as const;
const TABLE_7 = [
  { cells: 80, levels: 1, linf: 1.49e-3, l1: 1.82e-4 },
  { cells: 80, levels: 2, linf: 2.46e-4, l1: 3.83e-5 },
];

async function solved(cells: number, levels = 0): Promise<PoissonModel> {
  const context = await contextOf({
    domain: centredSquare(cells),
    geometry: { solid: [FLOWER] },
    physics: { model: 'poisson' },
    boundaries: { default: dirichlet(0), star: dirichlet(1) },
    numerics: { tolerance: 1e-12 },
    ...(levels > 0 && refinedWalls(levels)),
  });
  const model = new PoissonModel(context);
  model.solve();
  return model;
}

/** A whole cell's centre is a corner of four cells of the uniform `reference`. */
function differences({ composite, phi }: PoissonModel, reference: PoissonModel): ErrorNorms {
  const [width] = reference.composite.grids[0].cells;
  const { cells, count } = reference.composite.nodes;
  const grid = new Float64Array(width * width);
  for (let node = 0; node < count; node++)
    grid[cells[3 * node] + width * cells[3 * node + 1]] = reference.phi.get(node);
  const norms = new Norms();
  for (let node = 0; node < composite.nodes.count; node++) {
    if (composite.isCut(node)) continue;
    const [i, j] = [0, 1].map((axis) => Math.round((composite.centre(node, axis) + 0.5) * width));
    const corners = [0, 1, width, width + 1].map((back) => grid[i + width * j - back]);
    const mean = corners.reduce((sum, value) => sum + value) / corners.length;
    norms.add(phi.get(node) - mean, composite.nodes.volumes[node]);
  }
  return norms.over();
}

export const laplace: Study = {
  title: 'Tables 6 and 7: Problem 4, uniform and refined at the wall',
  grids: '160² to 640²',
  headlines: ['uniform, L1', '80² to 320², L∞'],
  shortfalls: [
    {
      quantities: ['uniform, L∞'],
      reason:
        "Our error on 160² is 0.7 of the paper's, and on 320² about equal to it. Its own orders run from 1.6 to 2.4",
    },
  ],
  async measure() {
    const [coarse, medium, fine] = await inTurn([160, 320, 640], (cells) => solved(cells));
    const errors = [differences(coarse, medium), differences(medium, fine)];
    const refined = await inTurn(TABLE_7, async (published) =>
      compareRefined(differences(await solved(published.cells, published.levels), fine), published),
    );
    return [
      ...compareNorms('uniform', errors, TABLE_6, { inTheory: SECOND_ORDER, isSameProblem: true }),
      ...refined.flat(),
    ];
  },
};
