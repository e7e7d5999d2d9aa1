import { caseError, type CaseSource } from '../../../case/source.ts';
import { type Communicator, sumAll } from '../../../parallel/communicator.ts';
import type { OpenCondition } from './conditions.ts';
import type { GasLevel } from '../gas-level.ts';

interface Inlets {
  readonly source: CaseSource;
  readonly communicator: Communicator;
  readonly conditions: ReadonlyMap<string, OpenCondition>;
  /** An inlet shares its flow with its images in the symmetry planes. */
  readonly copies: number;
}

/** Spreads each mass flow evenly over its inlet, whichever levels and ranks hold it. Collective. */
export function spreadMassFlows(
  { source, communicator, conditions, copies }: Inlets,
  levels: readonly GasLevel[],
): void {
  for (const [key, condition] of conditions) {
    if (condition.given.massFlow === undefined) continue;
    const parts = levels.map(({ scheme }) => scheme.boundaries.open.get(condition));
    const areas = parts.map((part, depth) => part?.openArea(levels[depth].cover.active) ?? 0);
    const [area] = sumAll(communicator, [areas.reduce((sum, part) => sum + part)]);
    if (area === 0) {
      const cause = 'no fluid touches this boundary, so it cannot deliver a mass flow';
      throw caseError(source, ['boundaries', key, 'massFlow'], cause);
    }
    for (const part of parts) if (part) part.perArea = 1 / (copies * area);
  }
}
