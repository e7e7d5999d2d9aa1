import { z } from 'zod';
import { type Gas, GAS_NAMES, namedGas } from '../../gases.ts';
import {
  BOUNDARY_VARIABLES,
  bounded,
  type CaseContext,
  formula,
  keys,
  nonNegative,
  perAxis,
  POSITION_AND_TIME,
  positive,
} from '../values.ts';
import { ONE_RATE, statesOneRate } from './inflow.ts';

export function gasSchema(context: CaseContext): z.ZodType<Gas> {
  const named = z
    .string()
    .toLowerCase()
    .pipe(z.enum(GAS_NAMES))
    .transform((name) => namedGas(name));
  const described = keys({
    gamma: bounded(context, (value) => value > 1, 'above 1'),
    cv: positive(context).default(717.5),
    viscosity: nonNegative(context).default(0),
    conductivity: nonNegative(context).default(0),
  });
  return z.union(
    [named, described],
    `name a gas (${GAS_NAMES.join(', ')}), or describe one, such as { gamma: 1.4, cv: 717.5 }`,
  );
}

function gasState(context: CaseContext, variables: readonly string[]) {
  const value = formula(context, variables);
  return { density: value.optional(), pressure: value.optional(), temperature: value.optional() };
}

/** The thermodynamic quantities that a case gives for a gas. */
export type GasState = z.output<z.ZodObject<ReturnType<typeof gasState>>>;

const givenCount = ({ density, pressure, temperature }: GasState): number =>
  [density, pressure, temperature].filter(Boolean).length;

function inflowSchema(context: CaseContext) {
  return keys({
    type: z.literal('inflow'),
    velocity: perAxis(context, formula(context, BOUNDARY_VARIABLES)).optional(),
    massFlow: formula(context, ['t']).optional(),
    ...gasState(context, BOUNDARY_VARIABLES),
  }).superRefine((inflow, check) => {
    const count = givenCount(inflow);
    if (!statesOneRate(inflow)) {
      check.addIssue(ONE_RATE);
    } else if (inflow.massFlow && (count !== 1 || !inflow.temperature)) {
      check.addIssue('with massFlow, give temperature alone: the flow sets density and pressure');
    } else if (count !== 2 && (count !== 1 || inflow.pressure)) {
      check.addIssue(
        'give density or temperature; for a supersonic inflow, two of density, pressure and temperature',
      );
    }
  });
}

export function compressibleSchemas(context: CaseContext) {
  const value = formula(context, BOUNDARY_VARIABLES);
  return {
    physics: keys({
      model: z.literal('compressible'),
      gas: gasSchema(context),
      heating: formula(context, POSITION_AND_TIME).optional(),
      passageWidth: positive(context).optional(),
    }),
    initial: keys({
      ...gasState(context, POSITION_AND_TIME),
      velocity: perAxis(context, formula(context, POSITION_AND_TIME)).optional(),
    }).refine(
      (state) => givenCount(state) === 2,
      'give exactly two of density, pressure and temperature',
    ),
    boundary: z.discriminatedUnion('type', [
      keys({
        type: z.enum(['slip', 'no-slip']),
        velocity: perAxis(context, value).optional(),
        temperature: value.optional(),
      }),
      inflowSchema(context),
      keys({ type: z.literal('reservoir'), pressure: value, temperature: value }),
      keys({ type: z.literal('outflow'), pressure: value.optional() }),
      keys({ type: z.literal('symmetry') }),
    ]),
  };
}
