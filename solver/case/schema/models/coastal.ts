// The keys of the incompressible model that are for seas, lakes and rivers. See docs/coasts.md.
import { z } from 'zod';
import { bounded, type CaseContext, degrees, formula, keys, nonNegative } from '../values.ts';
import { number, positive, vector } from '../values.ts';

export const EQUATIONS_OF_STATE = ['unesco', 'linear'] as const;

/** In K. Any other was most likely meant in °C. */
export const LIQUID_TEMPERATURE = {
  holds: (value: number) => value >= 260 && value <= 373.15,
  words: 'that of liquid water, in K or as in "15 degC"',
};

export const seaTemperature = (context: CaseContext) =>
  bounded(context, LIQUID_TEMPERATURE.holds, LIQUID_TEMPERATURE.words);

export const latitudeSchema = (context: CaseContext) =>
  degrees(context).refine((value) => Math.abs(value) <= 90, 'must be from -90 to 90 degrees');

function seawaterSchema(context: CaseContext) {
  return keys({
    equation: z.enum(EQUATIONS_OF_STATE).default('unesco'),
    temperature: seaTemperature(context).default(283.15),
    salinity: nonNegative(context).default(35),
    thermalExpansion: number(context).optional(),
    halineContraction: number(context).optional(),
  }).refine(
    ({ equation, thermalExpansion, halineContraction }) =>
      equation === 'linear' || (thermalExpansion ?? halineContraction) === undefined,
    { path: ['equation'], error: 'thermalExpansion and halineContraction are for "linear"' },
  );
}

export type Seawater = z.output<ReturnType<typeof seawaterSchema>>;

export function coastalPhysicsKeys(context: CaseContext) {
  const eddies = keys({
    horizontal: nonNegative(context).default(0),
    vertical: nonNegative(context).default(0),
  });
  return {
    seawater: seawaterSchema(context).optional(),
    latitude: latitudeSchema(context).optional(),
    eddyViscosity: eddies.optional(),
    eddyDiffusivity: eddies.optional(),
    smagorinsky: nonNegative(context).optional(),
  };
}

/** Where a scalar is let into the water, and how much of it each second. */
export const releaseSchema = (context: CaseContext) =>
  keys({
    at: vector(context),
    rate: formula(context, ['t']),
    radius: positive(context).optional(),
  });

export const spongeSchema = (context: CaseContext) =>
  keys({ width: positive(context), time: positive(context) });
