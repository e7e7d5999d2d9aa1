import { z } from 'zod';
import { vectorOf } from '../../../common/vector.ts';
import { constant, type Expression } from '../../../expression/syntax.ts';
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
import { coastalPhysicsKeys, releaseSchema, spongeSchema } from './coastal.ts';
import { tideSchema, withTide } from './tides.ts';

/** In rad/s, m/s² and kg/m³. */
const EARTH = { rotation: 7.292115e-5, gravity: 9.81, seaDensity: 1027 };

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
    releases: z.array(releaseSchema(context)).default([]),
  });
  return keys({
    model: z.literal('incompressible'),
    viscosity: nonNegative(context),
    density: positive(context).optional(),
    gravity: vector(context).optional(),
    acceleration: perAxis(context, formula(context, POSITION_AND_TIME)).optional(),
    coriolis: number(context).optional(),
    scalars: z.record(z.string(), scalar).default({}),
    ...coastalPhysicsKeys(context),
  })
    .refine(({ coriolis, latitude }) => coriolis === undefined || latitude === undefined, {
      path: ['latitude'],
      error: 'give coriolis or latitude, not both',
    })
    .transform((physics) => {
      const { seawater, latitude = 0 } = physics;
      const isDown = (axis: number): boolean => axis === context.dimension - 1;
      const gravity = vectorOf((axis) => (seawater && isDown(axis) ? -EARTH.gravity : 0));
      return {
        ...physics,
        density: physics.density ?? (seawater ? EARTH.seaDensity : 1),
        gravity: physics.gravity ?? gravity,
        coriolis: physics.coriolis ?? 2 * EARTH.rotation * Math.sin((latitude * Math.PI) / 180),
      };
    });
}

/** A tide becomes part of the velocity. */
function inflowSchema(context: PhysicsContext, value: z.ZodType<Expression>) {
  const rate = formula(context, ['t']).optional();
  return keysAndScalars(context, value, {
    type: z.literal('inflow'),
    velocity: perAxis(context, value).optional(),
    tide: tideSchema(context).optional(),
    massFlow: rate,
    discharge: rate,
    density: value.optional(),
    sponge: spongeSchema(context).optional(),
  })
    .refine(
      ({ velocity, tide, massFlow, discharge }) =>
        [velocity ?? tide, massFlow, discharge].filter(Boolean).length === 1,
      'give either velocity or massFlow. A tide may join the first, and discharge replace the second',
    )
    .transform(({ tide, ...inflow }) => {
      const steady = inflow.velocity ?? Array<Expression>(context.dimension).fill(constant(0));
      if (!tide) return inflow;
      return { ...inflow, velocity: steady.map((part, axis) => withTide(part, tide, axis)) };
    });
}

function boundarySchema(context: PhysicsContext) {
  const value = formula(context, BOUNDARY_VARIABLES);
  const velocity = perAxis(context, value).optional();
  return z.discriminatedUnion('type', [
    keysAndScalars(context, value, {
      type: z.literal('slip'),
      velocity,
      drag: value.optional(),
      wind: velocity,
      stress: velocity,
    }),
    keysAndScalars(context, value, { type: z.literal('no-slip'), velocity }),
    inflowSchema(context, value),
    keysAndScalars(context, value, {
      type: z.literal('outflow'),
      pressure: value.optional(),
      density: value.optional(),
      sponge: spongeSchema(context).optional(),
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
