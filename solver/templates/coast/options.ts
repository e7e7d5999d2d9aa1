import { z } from 'zod';
import { terrainKeys } from '../../case/schema/imported-shapes.ts';
import { latitudeSchema, seaTemperature } from '../../case/schema/models/coastal.ts';
import { CONSTITUENTS } from '../../case/schema/models/tides.ts';
import { count, keys, nonNegative, number, positive } from '../../case/schema/values.ts';
import { TABLE_OPTIONS } from '../given-table.ts';

export const COMPASS_SIDES = ['west', 'east', 'south', 'north'] as const;

/** In 2D, so that a terrain's keys allow a transect. */
const CONTEXT = { dimension: 2, scope: {} } as const;

const pair = (entry: z.ZodType<number>) => z.tuple([entry, entry]);
const place = pair(number(CONTEXT));

export const TERRAIN_KEYS = terrainKeys(CONTEXT);

export const coastOptions = keys({
  ...TERRAIN_KEYS,
  dimension: z.literal([2, 3]).optional(),
  cellSize: positive(CONTEXT).optional(),
  layers: count(CONTEXT, 2).optional(),
  latitude: latitudeSchema(CONTEXT).optional(),
  temperature: pair(seaTemperature(CONTEXT)).default([291.15, 288.15]),
  salinity: pair(nonNegative(CONTEXT)).default([35, 35]),
  profile: keys({ file: TABLE_OPTIONS.file.unwrap() }).optional(),
  tide: keys({
    from: z.enum(COMPASS_SIDES).optional(),
    speed: nonNegative(CONTEXT).default(0.3),
    constituent: z.enum(CONSTITUENTS).default('M2'),
    ...TABLE_OPTIONS,
  }).prefault({}),
  wind: place.optional(),
  river: keys({ at: place, discharge: positive(CONTEXT) }).optional(),
  release: keys({ at: place, rate: positive(CONTEXT).default(1) }).optional(),
  mooring: place.optional(),
  duration: positive(CONTEXT).optional(),
});

export type CoastOptions = z.output<typeof coastOptions>;

export const COAST_HELP = {
  file: "the bathymetry. A terrain's other keys, such as positive, crs, datum and gaps, apply too",
  crop: "the box, as {min: [x, y], max: [x, y]} in the file's coordinates (default: all of it)",
  transect: 'for a 2D case, {from: [x, y], to: [x, y]}',
  dimension: '2 without a transect gives one from west to east through the middle',
  cellSize: 'the width of a cell (default: one that runs in minutes)',
  layers: 'the cells from the deepest bed to the surface (default: 10, or 24 in 2D)',
  latitude: "in degrees, for the Coriolis force (default: from the file's coordinates)",
  temperature: '[at the surface, at the deepest bed] (default: [18 degC, 15 degC])',
  salinity: 'likewise (default: [35, 35])',
  'profile.file': 'in place of those two: a table with depth, and temperature or salinity or both',
  'tide.from': 'the side that the flood comes from: west, east, south or north',
  'tide.speed': 'the greatest mean current in the narrowest section (default: 0.3 m/s)',
  'tide.constituent': 'such as M2 (the default), S2, K1 or O1',
  'tide.file':
    'in place of those two: a table of that current over time. tide.columns and tide.units are as for any table',
  wind: '[eastward, northward], 10 m above the water',
  'river.at': "[x, y] of a river's mouth, which is moved to the nearest water",
  'river.discharge': 'in m³/s',
  'release.at': '[x, y] of a steady release of dye',
  'release.rate': 'how much of it each second (default: 1)',
  mooring: '[x, y] (default: the deep water nearest to the middle)',
  duration: 'default: one period of the tide',
};
