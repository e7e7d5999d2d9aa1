import { type CaseOf, caseOf } from '../../case/case-of.ts';
import { stage } from '../../common/stopwatch.ts';
import { Composite } from '../../composite/composite.ts';
import { Discretisation, fluxScheme } from '../../composite/discretisation.ts';
import { variable } from '../../expression/syntax.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { LinearCounts } from '../../linear/counts.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { LevelFields } from '../../operators/level-fields.ts';
import { together } from '../../parallel/together.ts';
import type { Load, ModelContext, SteadyModel } from '../model.ts';
import { CaseSampler } from '../shared/case-sampler.ts';
import { Conduction } from '../shared/conduction.ts';
import { LevelMirror } from '../shared/level-mirror.ts';

export type PoissonContext = Omit<ModelContext, 'meshAt'>;

/** div(coefficient grad phi) - reaction phi = source, for values at cell centres. See docs/elliptic.md. */
export class PoissonModel implements SteadyModel {
  readonly mesh: Mesh;
  readonly fields = { phi: variable('phi') };
  readonly loadQuantities = ['heat'] as const;
  readonly composite: Composite;
  readonly phi: ValueArray;
  protected readonly setup: CaseOf<'poisson'>;
  protected readonly conduction: Conduction;
  /** Minus the source, integrated over each volume. */
  protected readonly rightSide: ValueArray;
  private readonly mirror: LevelMirror;
  private readonly counts = new LinearCounts();

  /** With values at centroids, its fluxes are only of first order: that is to precondition others. */
  constructor(
    { setup: anyCase, mesh, engine, communicator }: PoissonContext,
    valuesAt: Composite['valuesAt'] = 'centres',
  ) {
    const setup = caseOf(anyCase, 'poisson');
    const { coefficient, reaction, source } = setup.physics;
    const composite = new Composite(mesh, { engine, communicator, valuesAt });
    const scheme = fluxScheme(composite, valuesAt === 'centres' ? 2 : 1);
    const discretisation = new Discretisation(composite, { scheme });
    const sampler = new CaseSampler(setup, composite);
    this.mesh = mesh;
    this.setup = setup;
    this.composite = composite;
    this.mirror = new LevelMirror(composite);
    this.conduction = new Conduction({
      setup,
      discretisation,
      sampler,
      capacity: { expression: reaction, path: ['physics', 'reaction'], range: 'nonNegative' },
      coefficient: { expression: coefficient, path: ['physics', 'coefficient'], range: 'positive' },
      counts: this.counts,
      time: 0,
    });
    this.phi = composite.nodeValues();
    this.rightSide = composite.nodeValues();
    together(communicator, () => {
      const guess = setup.initial?.phi;
      if (guess) sampler.sampleField({ expression: guess, path: ['initial', 'phi'] }, this.phi, 0);
      const given = { expression: source, path: ['physics', 'source'] };
      sampler.sample(given, sampler.centroids, this.rightSide, 0);
    });
    discretisation.vectors.multiply(this.rightSide, this.rightSide, discretisation.volumes);
    discretisation.vectors.combine(this.rightSide, [-1, this.rightSide]);
    this.conduction.moveTo(0, this.phi);
  }

  solve(): void {
    const { tolerance } = this.setup.numerics;
    const request = { subject: 'phi', tolerance, massFactor: 1, fluxFactor: 1 };
    stage('linear solve', () => this.conduction.diffusion.solve(this.phi, this.rightSide, request));
  }

  levels(): LevelFields[] {
    return this.mirror.fieldsOf(this.phi, ['phi']);
  }

  loadOn(boundaries: ReadonlySet<number>): Load {
    return { heat: this.conduction.outflow(this.phi, (boundary) => boundaries.has(boundary)) };
  }

  linearCounts(): LinearCounts {
    return this.counts;
  }
}
