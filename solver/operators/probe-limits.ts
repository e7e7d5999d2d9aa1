import type { Case } from '../case/schema/case.ts';

/**
 * Where a probe's slopes are limited: nowhere, away from boundaries, or everywhere. A positive field
 * is limited everywhere, and kept above zero too.
 */
export type ProbeLimit = 'none' | 'inside' | 'everywhere' | 'positive';

const POSITIVE_IN_A_GAS = ['density', 'pressure', 'temperature'];

/** Only what the flow carries has fronts. Other fields are smooth up to a wall, and often greatest on it. */
export function probeLimitOf({ physics, numerics }: Case, field: string): ProbeLimit {
  if (numerics.limiter === 'none') return 'none';
  if (physics?.model === 'compressible')
    return POSITIVE_IN_A_GAS.includes(field) ? 'positive' : 'everywhere';
  const isCarried =
    physics?.model === 'incompressible' && (field === 'density' || field in physics.scalars);
  return isCarried ? 'everywhere' : 'inside';
}
