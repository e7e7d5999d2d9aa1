import { caseOf } from '../../case/case-of.ts';
import type { ErrorNorms } from '../../models/model.ts';
import { MeanPoissonModel } from '../../models/poisson/mean-model.ts';
import type { PoissonContext } from '../../models/poisson/poisson-model.ts';
import type { Paper, Row, Study, Table } from '../comparison.ts';
import { compareNorms, contextOf, normsOf } from '../elliptic-cases.ts';
import { CIRCLE, keysOf, OTHERS, PERTURBED, type Problem, SPHERE } from './problems.ts';
import { rightmostEigenvalue } from './spectrum.ts';

/** The whole spectrum needs dense matrices, so its grid is coarser than the paper's. */
const SPECTRUM_CELLS = 22;
const EIGENVALUE_SLACK = 0.03;

/** The paper's l1 is a sum over the volumes of the unit square, and not a mean over the fluid. */
const asSums = (norms: ErrorNorms, { mesh }: PoissonContext): ErrorNorms => ({
  ...norms,
  l1: norms.l1 * mesh.report.fluidVolume,
  l2: norms.l2 * Math.sqrt(mesh.report.fluidVolume),
});

function truncationErrors(model: MeanPoissonModel, context: PoissonContext): ErrorNorms {
  const { composite, operator } = model;
  const { physics, exact } = caseOf(context.setup, 'poisson');
  const { volumes, fractions } = composite.nodes;
  const [means, image] = [composite.nodeValues(), composite.nodeValues()];
  means.entries.set(model.meansOf(exact.phi!, 3));
  operator.apply(means, image);
  return normsOf(
    Array.from(model.meansOf(physics.source, 3), (source, node) => {
      const laplacian = -(image.get(node) + operator.given.get(node)) / volumes[node];
      return [fractions[node] * (laplacian - source), volumes[node]];
    }),
  );
}

async function errorsOn(problem: Problem, cells: number) {
  const context = await contextOf(keysOf(problem, cells));
  const model = new MeanPoissonModel(context, problem.order);
  model.solve();
  return {
    solution: asSums(model.errorNorms().phi, context),
    truncation: asSums(truncationErrors(model, context), context),
  };
}

const convergenceOf = (title: string, problems: readonly Problem[]): Study =>
  async function* () {
    const rows: Row[] = [];
    for (const problem of problems) {
      const { name, cells = 128, order = 4 } = problem;
      const grids = [await errorsOn(problem, cells / 2), await errorsOn(problem, cells)];
      for (const kind of ['solution', 'truncation'] as const) {
        const errors = grids.map((grid) => grid[kind]);
        const mostOrders = { linf: order };
        rows.push(...compareNorms(`${name}: ${kind}`, errors, problem[kind] ?? {}, { mostOrders }));
      }
    }
    yield { title, rows };
  };

async function* spectra(): AsyncIterable<Table> {
  const rows: Row[] = [];
  for (const problem of [...CIRCLE, ...PERTURBED, ...OTHERS]) {
    const { name: quantity, rightmost: paper, order } = problem;
    const ours = rightmostEigenvalue(
      new MeanPoissonModel(await contextOf(keysOf(problem, SPECTRUM_CELLS)), order),
    );
    const within = paper
      ? ([(1 + EIGENVALUE_SLACK) * paper, (1 - EIGENVALUE_SLACK) * paper] as const)
      : ([-Infinity, 0] as const);
    rows.push({ quantity, ours, paper, within });
  }
  yield {
    title: `Table 3.7: the largest real part of any eigenvalue, ours at ${SPECTRUM_CELLS}²`,
    rows,
  };
}

export const paper: Paper = {
  name: 'devendran-2014',
  studies: {
    circle: convergenceOf('Table 3.1: outside a circle, 128²', CIRCLE),
    perturbed: convergenceOf('Tables 3.3 and 3.4: the circle perturbed, 128²', PERTURBED),
    others: convergenceOf('Tables 3.5 and 3.6: other shapes, 128² and 256²', OTHERS),
    sphere: convergenceOf('Table 3.8: 64³', [SPHERE]),
    spectra,
  },
};
