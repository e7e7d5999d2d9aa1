import type { Case } from '../case/schema/case.ts';
import type { Vector } from '../common/vector.ts';
import type { Expression } from '../expression/syntax.ts';
import type { Engine } from '../kernel/engine.ts';
import type { ValueArray } from '../kernel/heap.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { FieldSource } from '../operators/level-fields.ts';
import type { Communicator } from '../parallel/communicator.ts';

/** What crossed some boundaries in the last step, for each second, out of the fluid. */
export interface Load {
  readonly mass?: number;
  /** The conducted heat, or the flux of whatever a model diffuses. */
  readonly heat?: number;
  readonly force?: Vector;
  /** The two parts of `force`. */
  readonly pressure?: Vector;
  readonly viscous?: Vector;
}

export interface ErrorNorms {
  readonly l1: number;
  readonly l2: number;
  readonly linf: number;
}

export interface LinearCounts {
  readonly solves: number;
  readonly iterations: number;
  readonly mostIterations: number;
}

/** All that a model needs to go on from where it is, bit for bit. */
export interface Memory<Data> {
  /** For each level, arrays over the space that `levels` gives. Ghosts are not kept. */
  readonly arrays: readonly (readonly ValueArray[])[];
  /** Plain data, which is the same on every rank. */
  readonly data: Data;
}

/** The equations of one kind of physics, and their solution on one rank. Methods are collective. */
interface AnyModel extends FieldSource {
  /** The entries that `loadOn` gives. They decide the columns of flux and force monitors. */
  readonly loadQuantities: readonly (keyof Load)[];
  loadOn(boundaries: ReadonlySet<number>): Load;
  /** In place of comparing each field with `exact` where its values lie. */
  errorNorms?(time: number): Record<string, ErrorNorms>;
  /** Since this model was made. */
  linearCounts?(): LinearCounts;
}

/** To refine a steady model's mesh, the run makes and solves a new model. */
export interface SteadyModel extends AnyModel {
  /** Throws a `RunError` on every rank if it fails. */
  solve(): void;
}

export interface TransientModel<Data = unknown> extends AnyModel {
  /** The densities of what is conserved, as expressions of the state. */
  readonly conserved: Readonly<Record<string, Expression>>;
  /** Readies the initial state and its loads, once the first mesh is settled. Not on resuming. */
  start?(): void;
  /** The largest step from `time`, up to `limit`, that the case's Courant number allows. */
  stableStep(time: number, limit: number): number;
  /** Throws a `RunError` on every rank if it fails, and then leaves the state as it was. */
  advance(time: number, dt: number): void;
  /** Moves the state to another mesh, between steps. A level that is unchanged is the same object. */
  regrid(mesh: Mesh): void;
  /** The least and greatest value that each field has had. */
  ranges(): Record<string, readonly [number, number]>;
  /** How much of each conserved quantity has come in so far, less what has left. */
  inflow(): Record<string, number>;
  /** In the last step, on all ranks. By default, one for each volume of the composite mesh. */
  cellUpdates?(): number;
  /** With `earlier`, the arrays are those that were saved with it. */
  save(earlier?: Data): Memory<Data>;
  /** Comes after a new model's `save().arrays` have been overwritten with a checkpoint's. */
  restore(data: Data, time: number): void;
}

export type Model = SteadyModel | TransientModel;

export interface ModelContext {
  readonly setup: Case;
  readonly mesh: Mesh;
  readonly engine: Engine;
  readonly communicator: Communicator;
  /** The mesh round moving walls at some time, which the model then takes as its own. Collective. */
  readonly meshAt: (time: number) => Mesh;
}

export interface ModelKind {
  readonly bytesPerCell: number;
  /** Refuses a case that the model cannot run. It comes before any meshing. */
  check(setup: Case): void;
  /** Sets the initial state. It is called again for each trial of the first mesh. */
  create(context: ModelContext): Model;
}
