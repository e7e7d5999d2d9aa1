// The paper's norms are sums over the unit square, and not means over the fluid.
import { caseOf } from '../../case/case-of.ts';
import type { ErrorNorms } from '../../models/model.ts';
import { MeanPoissonModel } from '../../models/poisson/mean-model.ts';
import type { PoissonContext } from '../../models/poisson/poisson-model.ts';
import { compareNorms, type Row } from '../report/comparison.ts';
import { Norms } from '../shared/norms.ts';
import { contextOf } from '../shared/poisson.ts';
import { inTurn } from '../shared/runs.ts';
import { keysOf, type Problem } from './problems.ts';

function solutionErrors(model: MeanPoissonModel, { mesh }: PoissonContext): ErrorNorms {
  const { l1, l2, linf } = model.errorNorms().phi;
  const { fluidVolume } = mesh.report;
  return { l1: l1 * fluidVolume, l2: l2 * Math.sqrt(fluidVolume), linf };
}

function truncationErrors(model: MeanPoissonModel, { setup }: PoissonContext): ErrorNorms {
  const { composite, operator } = model;
  const { physics, exact } = caseOf(setup, 'poisson');
  const { volumes, fractions } = composite.nodes;
  const [means, image] = [composite.nodeValues(), composite.nodeValues()];
  means.entries.set(model.meansOf(exact.phi!, 3));
  operator.apply(means, image);
  const norms = new Norms();
  model.meansOf(physics.source, 3).forEach((source, node) => {
    const laplacian = -(image.get(node) + operator.given.get(node)) / volumes[node];
    norms.add(fractions[node] * (laplacian - source), volumes[node]);
  });
  return norms.over(1);
}

/** The truncation error is of one order less in the cut cells. */
export async function compareErrors(problem: Problem): Promise<Row[]> {
  const { name, cells = 128, order = 4 } = problem;
  const grids = await inTurn([cells / 2, cells], async (count) => {
    const context = await contextOf(keysOf(problem, count));
    const model = new MeanPoissonModel(context, order);
    model.solve();
    return {
      solution: solutionErrors(model, context),
      truncation: truncationErrors(model, context),
    };
  });
  return (['solution', 'truncation'] as const).flatMap((kind) => {
    const inTheory = { l1: order, l2: order, linf: kind === 'solution' ? order : order - 1 };
    const errors = grids.map((grid) => grid[kind]);
    return compareNorms(`${name}: ${kind}`, errors, problem[kind] ?? {}, {
      inTheory,
      isSameProblem: true,
    });
  });
}
