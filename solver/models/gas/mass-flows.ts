import { caseError, type CaseSource } from '../../case/source.ts';
import { type Communicator, sumAll } from '../../parallel/communicator.ts';
import type { Boundaries } from './boundaries.ts';
import type { OpenCondition } from './conditions.ts';

interface Inlets {
  readonly source: CaseSource;
  readonly communicator: Communicator;
  readonly conditions: ReadonlyMap<string, OpenCondition>;
}

/** Spreads each mass flow evenly over its inlet, whichever levels and ranks hold it. Collective. */
export function spreadMassFlows(
  { source, communicator, conditions }: Inlets,
  levels: readonly Boundaries[],
): void {
  for (const [key, condition] of conditions) {
    if (condition.given.massFlow === undefined) continue;
    const parts = levels.flatMap(({ open }) => open.get(condition) ?? []);
    const [area] = sumAll(communicator, [parts.reduce((sum, part) => sum + part.openArea(), 0)]);
    if (area === 0) {
      const cause = 'no fluid touches this boundary, so it cannot deliver a mass flow';
      throw caseError(source, ['boundaries', key, 'massFlow'], cause);
    }
    for (const part of parts) part.perArea = 1 / area;
  }
}
