import { stage } from '../../common/stopwatch.ts';
import { Integrand } from '../../composite/least-squares/integrand.ts';
import { MeanDiffusion } from '../../composite/least-squares/mean-diffusion.ts';
import { type GaussPoints, Rules } from '../../composite/least-squares/rules.ts';
import type { Expression } from '../../expression/syntax.ts';
import { maxAll, sumAll } from '../../parallel/communicator.ts';
import type { ErrorNorms, Load } from '../model.ts';
import { type PoissonContext, PoissonModel } from './poisson-model.ts';

/** Poisson's equation for the means of phi over the volumes (Devendran et al. 2014). */
export class MeanPoissonModel extends PoissonModel {
  readonly operator: MeanDiffusion;

  /** The mesh must be of order 4, for its moments. */
  constructor(context: PoissonContext, order: 2 | 4 = 4) {
    super(context, 'centroids');
    const { conduction, composite, rightSide } = this;
    const { coefficient, reaction, source } = this.setup.physics;
    const conditionOf = (boundary: number) => conduction.conditionOf(boundary);
    this.operator = new MeanDiffusion(
      conduction.diffusion,
      { capacity: reaction, coefficient, conditionOf },
      order,
    );
    if (source.kind === 'constant') return;
    this.meansOf(source, 2).forEach(
      (mean, node) => (rightSide.entries[node] = -mean * composite.nodes.volumes[node]),
    );
  }

  override solve(): void {
    const request = { subject: 'phi', tolerance: this.setup.numerics.tolerance };
    stage('linear solve', () => this.operator.solve(this.phi, this.rightSide, request));
  }

  override loadOn(boundaries: ReadonlySet<number>): Load {
    const isChosen = (boundary: number): boolean => boundaries.has(boundary);
    return { heat: this.conduction.outflow(this.phi, isChosen, this.operator) };
  }

  errorNorms(): Record<string, ErrorNorms> {
    const { nodes, communicator } = this.composite;
    const exact = this.setup.exact.phi;
    if (!exact) return {};
    const sums = [0, 0, 0];
    let largest = 0;
    this.meansOf(exact, 3).forEach((mean, node) => {
      const error = Math.abs(this.phi.entries[node] - mean);
      for (let power = 0; power < 3; power++) sums[power] += nodes.volumes[node] * error ** power;
      largest = Math.max(largest, error);
    });
    const [volume, sum, squares] = sumAll(communicator, sums);
    const [linf] = maxAll(communicator, [largest]);
    return { phi: { l1: sum / volume, l2: Math.sqrt(squares / volume), linf } };
  }

  /** Over each own node. */
  meansOf(expression: Expression, gaussPoints: GaussPoints): Float64Array {
    const [rules, integrand] = [new Rules(this.composite), new Integrand(expression)];
    return new Float64Array(this.composite.nodes.count).map((_, node) =>
      integrand.meanOver(rules.ofNode(node, gaussPoints)),
    );
  }
}
