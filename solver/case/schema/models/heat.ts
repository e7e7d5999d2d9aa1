import { z } from 'zod';
import { type CaseContext, formula, keys, POSITION_AND_TIME } from '../values.ts';
import { scalarBoundarySchema } from './scalar-boundary.ts';

/** dT/dt = div(diffusivity grad T) + source. */
export function heatSchemas(context: CaseContext) {
  const field = formula(context, POSITION_AND_TIME);
  return {
    physics: keys({
      model: z.literal('heat'),
      diffusivity: field.prefault(1),
      source: field.prefault(0),
    }),
    initial: keys({ temperature: field }),
    boundary: scalarBoundarySchema(context),
  };
}
