import { z } from 'zod';
import type { Dimension } from '../../common/vector.ts';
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
} from './values.ts';

export const VELOCITY_NAMES = ['u', 'v', 'w'] as const;

export function gasFieldNames(dimension: Dimension): string[] {
  return ['density', ...VELOCITY_NAMES.slice(0, dimension), 'pressure', 'temperature'];
}

export function gasSchema(context: CaseContext) {
  return keys({
    gamma: bounded(context, (value) => value > 1, 'above 1'),
    cv: positive(context).default(717.5),
    viscosity: nonNegative(context).default(0),
    conductivity: nonNegative(context).default(0),
  });
}

const NAMED_GAS = 'give the gas by its properties, such as { gamma: 1.4, cv: 717.5 } for air';

export function physicsSchema(context: CaseContext) {
  return z.discriminatedUnion('model', [
    keys({
      model: z.literal('compressible'),
      gas: z
        .unknown()
        .refine((gas) => typeof gas !== 'string', NAMED_GAS)
        .pipe(gasSchema(context)),
    }),
  ]);
}

function gasState(context: CaseContext, variables: readonly string[]) {
  const value = formula(context, variables);
  return { density: value.optional(), pressure: value.optional(), temperature: value.optional() };
}

/** The thermodynamic quantities that a case gives for a gas. */
export type GasState = z.output<z.ZodObject<ReturnType<typeof gasState>>>;

const givenCount = ({ density, pressure, temperature }: GasState): number =>
  [density, pressure, temperature].filter(Boolean).length;

export function initialSchema(context: CaseContext) {
  return keys({
    ...gasState(context, POSITION_AND_TIME),
    velocity: perAxis(context, formula(context, POSITION_AND_TIME)).optional(),
  }).refine(
    (state) => givenCount(state) === 2,
    'give exactly two of density, pressure and temperature',
  );
}

export function boundarySchema(context: CaseContext) {
  const value = formula(context, BOUNDARY_VARIABLES);
  return z.discriminatedUnion('type', [
    keys({ type: z.enum(['slip', 'no-slip']) }),
    keys({
      type: z.literal('inflow'),
      velocity: perAxis(context, value),
      ...gasState(context, BOUNDARY_VARIABLES),
    }).refine(
      (state) => givenCount(state) === 2 || (givenCount(state) === 1 && !state.pressure),
      'give density or temperature; for a supersonic inflow, two of density, pressure and temperature',
    ),
    keys({ type: z.literal('outflow'), pressure: value.optional() }),
  ]);
}

export type Gas = z.output<ReturnType<typeof gasSchema>>;
export type Initial = z.output<ReturnType<typeof initialSchema>>;
export type Boundary = z.output<ReturnType<typeof boundarySchema>>;
