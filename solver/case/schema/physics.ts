import { z } from 'zod';
import type { ModelName } from './fields.ts';
import { compressibleSchemas } from './models/compressible.ts';
import { heatSchemas } from './models/heat.ts';
import { incompressibleSchemas } from './models/incompressible.ts';
import { poissonSchemas } from './models/poisson.ts';
import type { PhysicsContext } from './values.ts';

/** For each model, the schemas of `physics`, of `initial` and of one boundary. */
export function modelSchemas(context: PhysicsContext) {
  return {
    compressible: compressibleSchemas(context),
    incompressible: incompressibleSchemas(context),
    heat: heatSchemas(context),
    poisson: poissonSchemas(context),
  } satisfies Record<ModelName, object>;
}

type ModelSchemas = ReturnType<typeof modelSchemas>;

export type Physics<Model extends ModelName = ModelName> = z.output<ModelSchemas[Model]['physics']>;
export type Initial<Model extends ModelName = ModelName> = z.output<ModelSchemas[Model]['initial']>;
export type Boundary<Model extends ModelName = ModelName> = z.output<
  ModelSchemas[Model]['boundary']
>;

/** The sections of a case whose keys depend on its model. */
export function modelSections(context: PhysicsContext) {
  const schemas = modelSchemas(context);
  const { compressible, incompressible, heat, poisson } = schemas;
  const physics: z.ZodType<Physics> = z.discriminatedUnion('model', [
    compressible.physics,
    incompressible.physics,
    heat.physics,
    poisson.physics,
  ]);
  const initial: z.ZodType<Initial> = schemas[context.model].initial;
  const boundary: z.ZodType<Boundary> = schemas[context.model].boundary;
  return {
    physics: physics.optional(),
    initial: initial.optional(),
    boundaries: z.record(z.string(), boundary).default({}),
  };
}
