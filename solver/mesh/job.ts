import type { Case } from '../case/schema/case.ts';
import type { Fluid } from '../geometry/fluid.ts';
import type { Imports } from '../import/imports.ts';
import type { Communicator } from '../parallel/communicator.ts';
import type { Limits } from './limits.ts';

/** What every stage of building a mesh works from. */
export interface MeshJob {
  readonly setup: Case;
  readonly imports: Imports;
  readonly fluid: Fluid;
  readonly communicator: Communicator;
  readonly limits: Limits;
  readonly time: number;
  /** How many levels above the base follow the solution, and so may lie anywhere. */
  readonly adaptiveLevels: number;
}
