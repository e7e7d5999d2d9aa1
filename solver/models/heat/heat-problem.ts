import type { CaseOf } from '../../case/case-of.ts';
import { Composite } from '../../composite/composite.ts';
import { Discretisation } from '../../composite/discretisation.ts';
import { ImplicitStepper } from '../../composite/implicit-step.ts';
import { constant } from '../../expression/syntax.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import type { LinearCounts } from '../../linear/counts.ts';
import { together } from '../../parallel/together.ts';
import type { ModelContext } from '../model.ts';
import { CaseSampler, dependsOnTime } from '../shared/case-sampler.ts';
import { Conduction } from '../shared/conduction.ts';
import { type Range, rangeFinder } from '../shared/extremes.ts';
import { LevelMirror } from '../shared/level-mirror.ts';

export interface HeatContext extends Pick<ModelContext, 'mesh' | 'engine' | 'communicator'> {
  readonly setup: CaseOf<'heat'>;
  readonly counts: LinearCounts;
}

/** The temperature on one mesh, and the means to advance it there. Methods are collective. */
export class HeatProblem {
  readonly composite: Composite;
  readonly mirror: LevelMirror;
  readonly conduction: Conduction;
  readonly temperature: ValueArray;
  private readonly setup: CaseOf<'heat'>;
  private readonly discretisation: Discretisation;
  private readonly sampler: CaseSampler;
  private readonly stepper: ImplicitStepper;
  private readonly source: ValueArray;
  private readonly rangeOf: (values: ValueArray) => Range;
  private isSourceKnown = false;

  constructor({ setup, mesh, engine, communicator, counts }: HeatContext, time: number) {
    const composite = new Composite(mesh, {
      engine: engine.scope(),
      communicator,
      valuesAt: 'centres',
    });
    this.setup = setup;
    this.composite = composite;
    this.discretisation = new Discretisation(composite);
    this.sampler = new CaseSampler(setup, composite);
    this.mirror = new LevelMirror(composite);
    this.stepper = new ImplicitStepper(this.discretisation);
    this.temperature = composite.nodeValues();
    this.source = composite.nodeValues();
    this.rangeOf = rangeFinder(composite);
    this.conduction = new Conduction({
      setup,
      discretisation: this.discretisation,
      sampler: this.sampler,
      capacity: { expression: constant(1), path: [] },
      coefficient: {
        expression: setup.physics.diffusivity,
        path: ['physics', 'diffusivity'],
        range: 'nonNegative',
      },
      counts,
      time,
    });
  }

  setInitialState(): void {
    const given = { expression: this.setup.initial!.temperature, path: ['initial', 'temperature'] };
    together(this.composite.communicator, () =>
      this.sampler.sampleField(given, this.temperature, 0),
    );
    this.settle(0);
  }

  /** Readies a temperature that has been set in the own nodes, so that its fluxes can be read. */
  settle(time: number): void {
    this.composite.halo.fill(this.temperature);
    this.conduction.moveTo(time, this.temperature);
  }

  /** Returns the heat that came in through the boundaries and from the source. */
  advance(time: number, dt: number): number {
    const { conduction, temperature: field, source } = this;
    const { diffusion } = conduction;
    const { volumes, vectors } = this.discretisation;
    this.sampleSource(time + dt / 2);
    let gain = dt * vectors.dots(source, [volumes])[0];
    this.stepper.advance(
      {
        diffusion,
        field,
        masses: volumes,
        rate: source,
        subject: `the temperature at t = ${Number((time + dt).toPrecision(6))} s`,
        tolerance: this.setup.numerics.tolerance,
        prepare: (stage) => conduction.moveTo(stage.time, field),
        finish: ({ weight }) => {
          gain -= weight * dt * conduction.outflow(field);
          diffusion.solver.conserve(field);
        },
      },
      time,
      dt,
    );
    return gain;
  }

  range(): Range {
    return this.rangeOf(this.temperature);
  }

  release(): void {
    this.composite.engine.release();
  }

  private sampleSource(time: number): void {
    const { sampler, source, composite } = this;
    const expression = this.setup.physics.source;
    if (this.isSourceKnown && !dependsOnTime(expression)) return;
    together(composite.communicator, () =>
      sampler.sample({ expression, path: ['physics', 'source'] }, sampler.centroids, source, time),
    );
    this.isSourceKnown = true;
  }
}
