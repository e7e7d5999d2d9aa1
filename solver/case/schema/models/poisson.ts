import { z } from 'zod';
import { type CaseContext, formula, keys, POSITION } from '../values.ts';
import { scalarBoundarySchema } from './scalar-boundary.ts';

/** div(coefficient grad phi) - reaction phi = source. */
export function poissonSchemas(context: CaseContext) {
  const field = formula(context, POSITION);
  return {
    physics: keys({
      model: z.literal('poisson'),
      coefficient: field.prefault(1),
      reaction: field.prefault(0),
      source: field.prefault(0),
    }),
    initial: keys({ phi: field.optional() }),
    boundary: scalarBoundarySchema(context),
  };
}
