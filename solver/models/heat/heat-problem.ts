import { rounded } from '../../common/numbers.ts';
import type { LevelValues } from '../../adapt/transfer.ts';
import type { CaseOf } from '../../case/case-of.ts';
import { stage } from '../../common/stopwatch.ts';
import { Composite } from '../../composite/composite.ts';
import { Discretisation } from '../../composite/discretisation.ts';
import { ImplicitStepper, type Stage, STAGE_SHARE } from '../../composite/implicit-step.ts';
import { constant } from '../../expression/syntax.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import type { LinearCounts } from '../../linear/counts.ts';
import { maxAll, sumAll } from '../../parallel/communicator.ts';
import { together } from '../../parallel/together.ts';
import type { ModelContext } from '../model.ts';
import { CaseSampler, dependsOnTime } from '../shared/case-sampler.ts';
import { Conduction, type ConductionOptions } from '../shared/conduction.ts';
import { NO_RANGE, type Range, rangeFinder } from '../shared/extremes.ts';
import { LevelMirror } from '../shared/level-mirror.ts';
import type { Bends } from './step-control.ts';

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
  private readonly ownVolume: number;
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
    this.ownVolume = ownVolumes.reduce((sum, part) => sum + part, 0);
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
    const prepare = ({ time: stageTime }: Stage): void => {
      conduction.moveTo(stageTime, field);
      if (isFirst) dataChanges?.forEach((change, patch) => (data[patch] += change));
    };
    const finish = ({ weight }: Stage): void => {
      diffusion.conserve(field);
      gain += weight * dt * (this.power! - conduction.outflow(field));
      vectors.combine(surprise, [1, surprise], [isFirst ? -1 / STAGE_SHARE : 1, field]);
      if (isFirst) this.sampleSource(time + dt);
      isFirst = false;
    };
    const subject = `the temperature at t = ${rounded(time + dt)} s`;
    const { tolerance } = this.setup.numerics;
    const isEager = this.setup.time?.steady !== undefined;
    vectors.combine(surprise, [1 / STAGE_SHARE - 1, field]);
    this.sampleSource(time + STAGE_SHARE * dt);
    const problem = { diffusion, field, masses, rate: this.source, subject, tolerance, isEager };
    stage('linear solve', () => this.stepper.advance({ ...problem, prepare, finish }, time, dt));
    return gain;
  }

  /** Those of the latest step. They may be asked for once. */
  bends(): Bends {
    const { surprise, temperature } = this;
    const { nodes, faces, communicator, halo } = this.composite;
    const { volumes, vectors } = this.discretisation;
    vectors.multiply(surprise, surprise, surprise);
    halo.fill(temperature);
    let sum = 0;
    for (let face = 0; face < faces.count; face++) {
      const [low, high] = [faces.low[face], faces.high[face]];
      const square = (temperature.entries[high] - temperature.entries[low]) ** 2;
      if (low < nodes.count) sum += nodes.volumes[low] * square * square;
    }
    const [inSpace, volume] = sumAll(communicator, [sum, this.ownVolume]);
    return {
      inTime: Math.sqrt(vectors.dots(surprise, [volumes])[0] / volume) / (0.5 - STAGE_SHARE),
      inSpace: Math.sqrt(inSpace / volume),
    };
  }

  heat(): number {
    const { volumes, vectors } = this.discretisation;
    return vectors.dots(this.temperature, [volumes])[0];
  }

  /** A cell that is mostly solid has its centre there, so it counts only where there are no others. */
  range(): Range {
    const { nodes, communicator } = this.composite;
    const { entries } = this.temperature;
    let [least, greatest] = NO_RANGE;
    for (let node = 0; node < nodes.count; node++) {
      if (nodes.fractions[node] < 0.5) continue;
      if (entries[node] < least) least = entries[node];
      if (entries[node] > greatest) greatest = entries[node];
    }
    const [negatedLeast, most] = maxAll(communicator, [-least, greatest]);
    return most > -Infinity ? [-negatedLeast, most] : this.rangeOf(this.temperature);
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
