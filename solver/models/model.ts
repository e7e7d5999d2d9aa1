import type { Case } from '../case/schema/case.ts';
import type { Vector } from '../common/vector.ts';
import type { Expression } from '../expression/syntax.ts';
import type { Engine } from '../kernel/engine.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Evaluator, State } from '../operators/evaluator.ts';
import type { Space } from '../operators/space.ts';
import type { Communicator } from '../parallel/communicator.ts';

/** What crossed some boundaries in the last step, for each second, out of the fluid. */
export interface Load {
  readonly mass: number;
  readonly force: Vector;
}

/** The equations of one kind of physics, and their solution on one rank. Methods are collective. */
export interface Model {
  readonly space: Space;
  readonly evaluator: Evaluator;
  readonly state: State;
  /** What users see, and the densities of what is conserved, as expressions of the state. */
  readonly fields: Readonly<Record<string, Expression>>;
  readonly conserved: Readonly<Record<string, Expression>>;
  /** The largest step from `time`, up to `limit`, that the case's Courant number allows. */
  stableStep(time: number, limit: number): number;
  /** Throws a `RunError` on every rank if it fails, and then leaves the state as it was. */
  advance(time: number, dt: number): void;
  /** The least and greatest value that each field has had. */
  ranges(): Record<string, readonly [number, number]>;
  /** How much of each conserved quantity has come in so far, less what has left. */
  inflow(): Record<string, number>;
  loadOn(boundaries: ReadonlySet<number>): Load;
}

export interface ModelContext {
  readonly setup: Case;
  readonly mesh: Mesh;
  readonly engine: Engine;
  readonly communicator: Communicator;
}

export interface ModelKind {
  readonly bytesPerCell: number;
  /** Refuses a case that the model cannot run. It comes before any meshing. */
  check(setup: Case): void;
  create(context: ModelContext): Model;
}
