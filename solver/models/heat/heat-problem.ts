import type { LevelValues } from '../../adapt/transfer.ts';
import type { CaseOf } from '../../case/case-of.ts';
import { Composite } from '../../composite/composite.ts';
import { Discretisation } from '../../composite/discretisation.ts';
import { ImplicitStepper, type Stage, STAGE_SHARE } from '../../composite/implicit-step.ts';
import { constant } from '../../expression/syntax.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import type { LinearCounts } from '../../linear/counts.ts';
import { sumAll } from '../../parallel/communicator.ts';
import { together } from '../../parallel/together.ts';
import type { ModelContext } from '../model.ts';
import { CaseSampler, dependsOnTime } from '../shared/case-sampler.ts';
import { Conduction, type ConductionOptions } from '../shared/conduction.ts';
import { type Range, rangeFinder } from '../shared/extremes.ts';
import { LevelMirror } from '../shared/level-mirror.ts';

export interface HeatContext
  extends
    Pick<ModelContext, 'mesh' | 'engine' | 'communicator'>,
    Pick<ConductionOptions, 'shiftOf'> {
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
  /** The latest step's change, less what its first stage foretold. */
  private readonly surprise: ValueArray;
  private readonly rangeOf: (values: ValueArray) => Range;
  private readonly volume: number;
  /** The source's integral, once it has been sampled. */
  private power?: number;

  constructor({ setup, mesh, engine, communicator, counts, shiftOf }: HeatContext, time: number) {
    const composite = new Composite(mesh, {
      engine: engine.scope(),
      communicator,
      valuesAt: 'centres',
    });
    const { diffusivity } = setup.physics;
    this.setup = setup;
    this.composite = composite;
    this.discretisation = new Discretisation(composite);
    this.sampler = new CaseSampler(setup, composite);
    this.mirror = new LevelMirror(composite);
    this.stepper = new ImplicitStepper(this.discretisation);
    this.temperature = composite.nodeValues();
    this.source = composite.nodeValues();
    this.surprise = composite.nodeValues();
    this.rangeOf = rangeFinder(composite);
    const ownVolumes = composite.nodes.volumes.subarray(0, composite.nodes.count);
    [this.volume] = sumAll(communicator, [ownVolumes.reduce((sum, part) => sum + part, 0)]);
    this.conduction = new Conduction({
      setup,
      discretisation: this.discretisation,
      sampler: this.sampler,
      capacity: { expression: constant(1), path: [] },
      coefficient: {
        expression: diffusivity,
        path: ['physics', 'diffusivity'],
        range: 'nonNegative',
      },
      counts,
      time,
      shiftOf,
    });
  }

  /** Gives the case's initial temperature to every volume, or to those whose value is chosen. */
  setInitialState(time: number, isChosen: (value: number) => boolean = () => true): void {
    const { composite, temperature, surprise: initial } = this;
    const given = { expression: this.setup.initial!.temperature, path: ['initial', 'temperature'] };
    together(composite.communicator, () => this.sampler.sampleField(given, initial, time));
    for (let node = 0; node < composite.nodes.count; node++) {
      if (isChosen(temperature.entries[node])) temperature.entries[node] = initial.entries[node];
    }
    this.settle(time);
  }

  /** Readies a temperature that has been set in the own nodes, so that its fluxes can be read. */
  settle(time: number): void {
    this.composite.halo.fill(this.temperature);
    this.conduction.moveTo(time, this.temperature);
  }

  /** The temperature on each level, with the means under finer ones. */
  show(): LevelValues[] {
    return this.mirror.withSpaces(this.mirror.show(this.temperature));
  }

  /** Takes the temperature that `fill` writes into the levels. */
  adopt(fill: (levels: LevelValues[]) => void): void {
    fill(this.mirror.withSpaces(this.mirror.arraysOf(this.temperature)));
    this.mirror.adopt(this.temperature);
  }

  /**
   * Returns the heat that came in through the boundaries and from the source. `dataChanges` are added
   * to the own patches' data in the first stage.
   */
  advance(time: number, dt: number, dataChanges?: Float64Array): number {
    const { conduction, temperature: field, surprise } = this;
    const { diffusion } = conduction;
    const { volumes: masses, vectors } = this.discretisation;
    const data = field.entries.subarray(this.composite.nodes.total);
    let [gain, isFirst] = [0, true];
    const prepare = (stage: Stage): void => {
      conduction.moveTo(stage.time, field);
      if (isFirst) dataChanges?.forEach((change, patch) => (data[patch] += change));
    };
    const finish = ({ weight }: Stage): void => {
      diffusion.conserve(field);
      gain += weight * dt * (this.power! - conduction.outflow(field));
      vectors.combine(surprise, [1, surprise], [isFirst ? -1 / STAGE_SHARE : 1, field]);
      if (isFirst) this.sampleSource(time + dt);
      isFirst = false;
    };
    const subject = `the temperature at t = ${Number((time + dt).toPrecision(6))} s`;
    const { tolerance } = this.setup.numerics;
    vectors.combine(surprise, [1 / STAGE_SHARE - 1, field]);
    this.sampleSource(time + STAGE_SHARE * dt);
    const problem = { diffusion, field, masses, rate: this.source, subject, tolerance };
    this.stepper.advance({ ...problem, prepare, finish }, time, dt);
    return gain;
  }

  /** The root mean square of dt² ∂²T/∂t² in the latest step. It may be asked for once. */
  bend(): number {
    const { surprise } = this;
    const { volumes, vectors } = this.discretisation;
    vectors.multiply(surprise, surprise, surprise);
    return Math.sqrt(vectors.dots(surprise, [volumes])[0] / this.volume) / (0.5 - STAGE_SHARE);
  }

  heat(): number {
    const { volumes, vectors } = this.discretisation;
    return vectors.dots(this.temperature, [volumes])[0];
  }

  range(): Range {
    return this.rangeOf(this.temperature);
  }

  release(): void {
    this.composite.engine.release();
  }

  private sampleSource(time: number): void {
    const { sampler, source, composite } = this;
    const { volumes, vectors } = this.discretisation;
    const expression = this.setup.physics.source;
    if (this.power !== undefined && !dependsOnTime(expression)) return;
    together(composite.communicator, () =>
      sampler.sample({ expression, path: ['physics', 'source'] }, sampler.centroids, source, time),
    );
    this.power = vectors.dots(source, [volumes])[0];
  }
}
