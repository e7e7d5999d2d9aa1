import { z } from 'zod';
import type { Expression } from '../../../expression/syntax.ts';
import {
  BOUNDARY_VARIABLES,
  type PhysicsContext,
  formula,
  keys,
  nonNegative,
  number,
  perAxis,
  POSITION_AND_TIME,
  positive,
  vector,
} from '../values.ts';
import { ONE_RATE, statesOneRate } from './inflow.ts';

/** Keys among which each scalar's name may give it a value. Those are gathered under `scalars`. */
function keysAndScalars<Shape extends z.ZodRawShape>(
  { scalars: names }: PhysicsContext,
  value: z.ZodType<Expression>,
  shape: Shape,
) {
  const scalarShape = Object.fromEntries(names.map((name) => [name, value.optional()]));
  return keys<Shape>({ ...scalarShape, ...shape }).transform((given) => {
    const entries = Object.entries<Expression>(Object(given));
    const scalars: Partial<Record<string, Expression>> = Object.fromEntries(
      entries.filter(([key]) => names.includes(key)),
    );
    return Object.assign(given, { scalars });
  });
}

function physicsSchema(context: PhysicsContext) {
  const scalar = keys({
    diffusivity: nonNegative(context).default(0),
    source: formula(context, [...POSITION_AND_TIME, ...context.scalars]).optional(),
  });
  return keys({
    model: z.literal('incompressible'),
    viscosity: nonNegative(context),
    density: positive(context).default(1),
    gravity: vector(context).default([0, 0, 0]),
    acceleration: perAxis(context, formula(context, POSITION_AND_TIME)).optional(),
    coriolis: number(context).default(0),
    scalars: z.record(z.string(), scalar).default({}),
  });
}

function boundarySchema(context: PhysicsContext) {
  const value = formula(context, BOUNDARY_VARIABLES);
  const velocity = perAxis(context, value).optional();
  return z.discriminatedUnion('type', [
    keysAndScalars(context, value, { type: z.enum(['slip', 'no-slip']), velocity }),
    keysAndScalars(context, value, {
      type: z.literal('inflow'),
      velocity,
      massFlow: formula(context, ['t']).optional(),
      density: value.optional(),
    }).refine(statesOneRate, ONE_RATE),
    keysAndScalars(context, value, {
      type: z.literal('outflow'),
      pressure: value.optional(),
      density: value.optional(),
    }),
  ]);
}

export function incompressibleSchemas(context: PhysicsContext) {
  const field = formula(context, POSITION_AND_TIME);
  return {
    physics: physicsSchema(context),
    initial: keysAndScalars(context, field, {
      velocity: perAxis(context, field).optional(),
      density: field.optional(),
      pressure: field.optional(),
    }),
    boundary: boundarySchema(context),
  };
}
