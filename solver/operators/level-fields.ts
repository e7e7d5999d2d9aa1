import type { Expression } from '../expression/syntax.ts';
import type { ValueArray } from '../kernel/heap.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Evaluator, State } from './evaluator.ts';
import type { Space } from './space.ts';

/** A state on one level. Cells under a finer level hold the means of its cells. */
export interface LevelFields {
  /** It has at least one layer of ghosts, whose values need not be current. */
  readonly space: Space;
  readonly evaluator: Evaluator;
  readonly state: State;
}

export type Fields = Readonly<Record<string, Expression>>;

/** What monitors, rules and frames see of a model. Methods are collective. */
export interface FieldSource {
  /** It changes on a regrid, and at each step where walls move. */
  readonly mesh: Mesh;
  /** One for each level of the mesh. It may be costly, so it is called only when needed. */
  levels(): readonly LevelFields[];
  /** What users see, as expressions of the state. */
  readonly fields: Fields;
  /** An expression of the state, which gives the field `mach`. */
  readonly soundSpeed?: Expression;
  /** Further fields that only this model can derive, as expressions of the state. */
  readonly derived?: Fields;
  /** For each level and site, the size of the shear stress on its walls, or zero if it has none. */
  wallShearStress?(): readonly ValueArray[];
  /** For each level and site, the estimate that a `richardson` rule compares with its tolerance. */
  truncationErrors?(): readonly ValueArray[];
}

/** Makes something once for each space, whose engine holds the thing's arrays. */
export function perSpace<Thing>(make: (space: Space) => Thing): (space: Space) => Thing {
  const made = new WeakMap<Space, Thing>();
  return (space) => {
    if (!made.has(space)) made.set(space, make(space));
    return made.get(space)!;
  };
}
