import { type CaseOf, caseOf } from '../../case/case-of.ts';
import { Composite } from '../../composite/composite.ts';
import { Discretisation } from '../../composite/discretisation.ts';
import { variable } from '../../expression/syntax.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { LinearCounts } from '../../linear/counts.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { LevelFields } from '../../operators/level-fields.ts';
import { together } from '../../parallel/together.ts';
import type { Load, ModelContext, ModelKind, SteadyModel } from '../model.ts';
import { CaseSampler } from '../shared/case-sampler.ts';
import { Conduction } from '../shared/conduction.ts';
import { LevelMirror } from '../shared/level-mirror.ts';
import { refuseMovingShapes } from '../shared/refusals.ts';

/** div(coefficient grad phi) - reaction phi = source. See docs/elliptic.md. */
class PoissonModel implements SteadyModel {
  readonly mesh: Mesh;
  readonly fields = { phi: variable('phi') };
  readonly loadQuantities = ['heat'] as const;
  private readonly setup: CaseOf<'poisson'>;
  private readonly conduction: Conduction;
  private readonly mirror: LevelMirror;
  private readonly counts = new LinearCounts();
  private readonly phi: ValueArray;
  private readonly rightSide: ValueArray;

  constructor({ setup: anyCase, mesh, engine, communicator }: ModelContext) {
    const setup = caseOf(anyCase, 'poisson');
    const { coefficient, reaction, source } = setup.physics;
    const composite = new Composite(mesh, { engine, communicator, valuesAt: 'centres' });
    const discretisation = new Discretisation(composite);
    const sampler = new CaseSampler(setup, composite);
    this.mesh = mesh;
    this.setup = setup;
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
      sampler.sample(
        { expression: source, path: ['physics', 'source'] },
        sampler.centroids,
        this.rightSide,
        0,
      );
    });
    discretisation.vectors.multiply(this.rightSide, this.rightSide, discretisation.volumes);
    discretisation.vectors.combine(this.rightSide, [-1, this.rightSide]);
    this.conduction.moveTo(0, this.phi);
  }

  solve(): void {
    const { tolerance } = this.setup.numerics;
    const request = { subject: 'phi', tolerance, massFactor: 1, fluxFactor: 1 };
    this.conduction.diffusion.solve(this.phi, this.rightSide, request);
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

export const poissonKind: ModelKind = {
  bytesPerCell: 450,
  check: refuseMovingShapes,
  create: (context) => new PoissonModel(context),
};
