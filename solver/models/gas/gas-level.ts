import { Averaging } from '../../adapt/averaging.ts';
import { gasOf } from '../../case/case-of.ts';
import { gasConstantOf } from '../../case/gases.ts';
import type { Case } from '../../case/schema/case.ts';
import type { Engine } from '../../kernel/engine.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import type { Level } from '../../mesh/mesh.ts';
import { GroupMeans } from '../../operators/band/group-means.ts';
import { findBorder, NO_BORDER } from '../../operators/edge/border.ts';
import { type Cover, partOfLevel, wholeLevel } from '../../operators/edge/cover.ts';
import { tiePlanOf } from '../../operators/edge/edge.ts';
import { FluxRegister } from '../../operators/edge/flux-register.ts';
import { type HeldBack, heldBackVolumes } from '../../operators/edge/held-back.ts';
import { Evaluator } from '../../operators/evaluator.ts';
import { createSpace, type Space } from '../../operators/space.ts';
import { type Communicator, maxAll } from '../../parallel/communicator.ts';
import type { CopyPlan } from '../../parallel/copy-plan.ts';
import { together } from '../../parallel/together.ts';
import { type BlockScratch, GHOST_WIDTH } from './scheme/block-scratch.ts';
import type { ConditionOf } from './boundaries/boundaries.ts';
import { Caution } from './scheme/caution.ts';
import { EdgeSweep } from './scheme/edge-sweep.ts';
import { Scheme } from './scheme/scheme.ts';
import { componentCount, type GasSettings } from './state.kernel.ts';
import { type Survey, Surveyor } from './survey.ts';

export interface LevelContext {
  readonly setup: Case;
  readonly engine: Engine;
  readonly communicator: Communicator;
  readonly conditionOf: ConditionOf;
  readonly scratch: BlockScratch;
  /** Whether no boundary's values change with time. */
  readonly hasSteadyBoundaries: boolean;
}

/** What joins a level to the next coarser one. */
export interface Coupling {
  /** What it leaves of that level. */
  readonly cover: Cover;
  readonly edge: EdgeSweep;
  readonly register: FluxRegister;
  readonly averaging: Averaging;
  /** Copies the coarse state to the tied volumes. */
  readonly ties: CopyPlan;
}

function settingsOf(setup: Case, { grid }: Level): GasSettings {
  const { dimension, spacing, axisymmetric: isAxisymmetric } = grid;
  const isLimited = setup.numerics.limiter !== 'none';
  return { dimension, spacing, gamma: gasOf(setup).gamma, isLimited, isAxisymmetric };
}

/** The gas's tables and arrays on one level. They depend on no finer level. Methods are collective. */
export class GasLevel {
  readonly space: Space;
  readonly evaluator: Evaluator;
  readonly settings: GasSettings;
  readonly scheme: Scheme;
  readonly caution: Caution;
  readonly coupling?: Coupling;
  /** The next finer level. */
  finer?: GasLevel;
  private readonly context: LevelContext;
  private readonly whole: Cover;
  private readonly surveyor: Surveyor;
  private readonly arrays: ValueArray[] = [];
  private means?: GroupMeans;
  private boundaryTime?: number;

  constructor(context: LevelContext, level: Level, coarser?: GasLevel) {
    const { setup, communicator, conditionOf, scratch } = context;
    const engine = context.engine.scope();
    const space = createSpace(level, {
      engine,
      communicator,
      ghostWidth: GHOST_WIDTH,
      valuesAt: 'centroids',
    });
    const settings = settingsOf(setup, level);
    const held = coarser ? heldBackVolumes(coarser.scheme, level) : [];
    const border = coarser ? findBorder(space, coarser.space, held) : NO_BORDER;
    this.context = context;
    this.space = space;
    this.settings = settings;
    this.scheme = new Scheme(space, border, { setup, engine, settings, scratch }, conditionOf);
    this.evaluator = new Evaluator(space);
    this.caution = new Caution(space, settings);
    this.whole = wholeLevel(this.scheme);
    this.surveyor = new Surveyor(this.scheme, {
      ...settings,
      gasConstant: gasConstantOf(gasOf(setup)),
    });
    this.coupling = coarser && this.coupleTo(coarser, held);
  }

  get cover(): Cover {
    return this.finer?.coupling?.cover ?? this.whole;
  }

  /** An array for a conserved state, other than those given. */
  spareArray(...inUse: readonly ValueArray[]): ValueArray {
    const spare = this.arrays.find((array) => !inUse.includes(array));
    if (spare) return spare;
    const { engine, layout } = this.space;
    const array = engine.heap.values(layout.sites, componentCount(this.settings));
    this.arrays.push(array);
    return array;
  }

  survey(state: ValueArray): Survey {
    return this.surveyor.survey(state, this.cover);
  }

  /** Gives the members of each merged group their mean. */
  mergeValues(state: ValueArray): void {
    this.means ??= new GroupMeans(this.space, this.scheme.band.members, state.components);
    this.means.apply(state);
  }

  moveBoundariesTo(time: number): void {
    const { hasSteadyBoundaries, communicator } = this.context;
    if (this.boundaryTime !== undefined && (hasSteadyBoundaries || this.boundaryTime === time))
      return;
    together(communicator, () => this.scheme.boundaries.moveTo(time));
    this.boundaryTime = time;
  }

  /** The greatest `crossingRate` of the gas that waits beyond the open boundaries. */
  boundaryRate(state: ValueArray, time: number): number {
    this.moveBoundariesTo(time);
    return maxAll(this.space.communicator, [this.scheme.boundaries.crossingRate(state)])[0];
  }

  private coupleTo(coarser: GasLevel, held: readonly HeldBack[]): Coupling {
    const { space, scheme, settings } = this;
    return {
      cover: partOfLevel(space.engine.heap, coarser.scheme, space.layout.level, held),
      edge: new EdgeSweep(scheme, coarser.scheme, settings),
      register: new FluxRegister(scheme, coarser.space, componentCount(settings)),
      averaging: new Averaging(space, coarser.space),
      ties: tiePlanOf(scheme, coarser.scheme),
    };
  }
}
