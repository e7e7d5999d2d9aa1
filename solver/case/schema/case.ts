import { z } from 'zod';
import type { CaseSource } from '../source.ts';
import { domainSchema } from './domain.ts';
import { derivedFieldNames, ownFieldNames } from './fields.ts';
import { geometrySchema } from './geometry.ts';
import { monitorsSchema } from './monitors.ts';
import { modelSections } from './physics.ts';
import { tablesSchema } from './tables.ts';
import { refinementSchema } from './refinement.ts';
import {
  bounded,
  type PhysicsContext,
  count,
  formula,
  keys,
  nonNegative,
  numberOrText,
  POSITION_AND_TIME,
  positive,
} from './values.ts';

export const CASE_VERSION = 1;

const version = z.literal(CASE_VERSION, {
  error: ({ input }) =>
    typeof input === 'number' && input > CASE_VERSION
      ? `format ${input} needs a newer Kerf; this one reads format ${CASE_VERSION}`
      : `a case states its format version: "kerf: ${CASE_VERSION}"`,
});

function timeSchema(context: PhysicsContext) {
  return keys({
    end: nonNegative(context),
    cfl: bounded(context, (value) => value > 0 && value <= 1, 'above 0 and at most 1').optional(),
    step: positive(context).optional(),
    maxSteps: count(context, 0).optional(),
    steady: positive(context).optional(),
  }).refine(({ cfl, step }) => cfl === undefined || step === undefined, {
    path: ['step'],
    error: 'give cfl or a fixed step, not both',
  });
}

function numericsSchema(context: PhysicsContext) {
  return keys({
    order: z.literal([2, 4]).default(2),
    limiter: z.enum(['monotone', 'none']).default('monotone'),
    tolerance: positive(context).default(1e-8),
  });
}

function exactSchema(context: PhysicsContext) {
  const solution = formula(context, POSITION_AND_TIME).optional();
  return keys(Object.fromEntries(ownFieldNames(context).map((name) => [name, solution])));
}

function outputSchema(context: PhysicsContext) {
  const derived = derivedFieldNames(context.model);
  const none =
    derived.length === 0 ? `the ${context.model} model has no derived fields` : undefined;
  return keys({
    every: positive(context).optional(),
    checkpointEvery: positive(context).optional(),
    fields: z
      .array(z.enum(derived, none))
      .transform((fields) => [...new Set(fields)])
      .default([]),
    frames: z.boolean().default(true),
    precision: z.enum(['single', 'double']).default('double'),
  });
}

/** The whole case file. Its output type is the case as the solver uses it, in SI. */
export function caseSchema(context: PhysicsContext) {
  return keys({
    kerf: version,
    title: z.coerce.string().optional(),
    description: z.coerce.string().optional(),
    parameters: z.record(z.string(), numberOrText).default({}),
    tables: tablesSchema,
    domain: domainSchema(context),
    geometry: geometrySchema(context).prefault({}),
    ...modelSections(context),
    refinement: refinementSchema(context).prefault({ levels: 0 }),
    time: timeSchema(context).optional(),
    numerics: numericsSchema(context).prefault({}),
    exact: exactSchema(context).default({}),
    monitors: monitorsSchema(context).default([]),
    output: outputSchema(context).prefault({}),
  });
}

/** A checked case. It is plain data, so it can be sent to a thread or a process. */
export type Case = z.output<ReturnType<typeof caseSchema>> & { readonly source: CaseSource };
