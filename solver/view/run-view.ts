import type { Case } from '../case/schema/case.ts';
import type { Portion, Snapshot } from '../output/snapshot.ts';
import type { DrawnCase } from './drawn-case.ts';
import { FrameFields, storedFieldsFor } from './fields/frame-fields.ts';

/** A run at one time, live or saved. */
export interface RunView {
  /** The whole case. That of `drawn` may differ in what does not change the mesh. */
  readonly setup: Case;
  readonly drawn: DrawnCase;
  readonly sample: (portion: Portion) => Promise<Snapshot>;
}

export const WHOLE_DOMAIN = { low: [0, 0, 0], high: [1, 1, 1], margin: 0 } as const;

/** The named fields, stored or derived, over a part of the domain. */
export async function loadFields(
  { setup, sample }: RunView,
  region: Omit<Portion, 'names'>,
  names: readonly string[],
): Promise<FrameFields> {
  return new FrameFields(setup, await sample({ ...region, names: storedFieldsFor(setup, names) }));
}
