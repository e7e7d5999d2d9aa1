import { z } from 'zod';
import type { Expression } from '../../../expression/syntax.ts';
import { BOUNDARY_VARIABLES, type CaseContext, formula, keys } from '../values.ts';

const isZero = (weight: Expression): boolean => weight.kind === 'constant' && weight.value === 0;

/** A condition on one field. Robin's is a·field + b·(its derivative out of the fluid) = value. */
export function scalarBoundarySchema(context: CaseContext) {
  const value = formula(context, BOUNDARY_VARIABLES);
  return z.discriminatedUnion('type', [
    keys({ type: z.literal('dirichlet'), value }),
    keys({ type: z.literal('neumann'), value }),
    keys({ type: z.literal('robin'), a: value, b: value, value }).refine(
      ({ a, b }) => !isZero(a) || !isZero(b),
      'a and b cannot both be zero',
    ),
  ]);
}

export type ScalarBoundary = z.output<ReturnType<typeof scalarBoundarySchema>>;
