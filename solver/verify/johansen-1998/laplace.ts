// Problem 4 has no exact solution, so whole cells are compared with a finer grid's values.
import type { ErrorNorms } from '../../models/model.ts';
import { PoissonModel } from '../../models/poisson/poisson-model.ts';
import type { Table } from '../comparison.ts';
import { compareNorms, contextOf, dirichlet, normsOf } from '../elliptic-cases.ts';
import { boundedErrors, centredSquare, FLOWER, refinedWalls } from './shapes.ts';

/** Table 6 has a mean order of 1.9 in the largest error, and the method's is 2. */
const MOST_ORDERS = { linf: 1.9, l1: 2 };

const REFINED_CASES = [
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
  const wholeNodes = [...composite.nodes.volumes.keys()].filter((node) => !composite.isCut(node));
  return normsOf(
    wholeNodes.map((node) => {
      const [i, j] = [0, 1].map((axis) => Math.round((composite.centre(node, axis) + 0.5) * width));
      const sum = [0, 1, width, width + 1].reduce(
        (total, back) => total + grid[i + width * j - back],
        0,
      );
      return [phi.get(node) - sum / 4, composite.nodes.volumes[node]];
    }),
  );
}

export async function* laplace(): AsyncIterable<Table> {
  const [coarse, medium, fine] = [await solved(160), await solved(320), await solved(640)];
  const errors = [differences(coarse, medium), differences(medium, fine)];
  yield {
    title: 'Table 6: Problem 4, 320² less 640²',
    rows: compareNorms(
      'whole cells',
      errors,
      { linf: [2.45e-4, 2.4], l1: [3e-5, 2.3] },
      { mostOrders: MOST_ORDERS },
    ),
  };
  const rows = [];
  for (const published of REFINED_CASES) {
    const model = await solved(published.cells, published.levels);
    rows.push(...boundedErrors(differences(model, fine), published));
  }
  yield { title: 'Table 7: Problem 4, refined at the flower, less 640²', rows };
}
