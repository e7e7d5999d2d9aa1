import { z } from 'zod';
import { GAS_NAMES, namedGas, standardDensityOf } from '../../case/gases.ts';
import { LENGTH_UNITS } from '../../case/schema/imported-shapes.ts';
import {
  bounded,
  type CaseContext,
  count,
  degrees,
  formula,
  keys,
  name,
  nonNegative,
  number,
  numberOrText,
  positive,
} from '../../case/schema/values.ts';
import { AXIS_NAMES } from '../../common/vector.ts';
import { TABLE_OPTIONS } from '../given-table.ts';

const MOST_TUBES = 100;

/** A value, and how its user wrote it, which is how the case will. */
export interface Written<Value = number> {
  readonly text: string | number;
  readonly value: Value;
}

const written = <Value>(schema: z.ZodType<Value>) =>
  numberOrText.transform((input, check): Written<Value> => {
    const { data, error } = schema.safeParse(input);
    for (const { message } of error?.issues ?? []) check.addIssue(message);
    return error ? z.NEVER : { text: input, value: data };
  });

/** One value stands for a list of one. */
const listOf = <Entry extends z.ZodType>(entry: Entry) =>
  z.preprocess((given) => [given].flat(), z.array(entry).min(1, 'list one value or more'));

const gas = z.string().toLowerCase().pipe(z.enum(GAS_NAMES)).default('hydrogen');

function fillKeys(context: CaseContext) {
  const size = written(positive(context));
  const tubes = count(context, 0).refine((many) => many <= MOST_TUBES, `at most ${MOST_TUBES}`);
  return keys({
    tubes: tubes.optional(),
    inset: size.optional(),
    at: listOf(written(number(context))).optional(),
    angles: listOf(degrees(context)).default([0]),
    diameter: size.optional(),
    length: size.optional(),
    pressure: listOf(size).optional(),
    flow: listOf(written(nonNegative(context))).optional(),
    valve: written(formula(context, ['t'])).optional(),
    ...TABLE_OPTIONS,
  });
}

function cadKeys(context: CaseContext) {
  return keys({
    file: z.string().min(1, 'name a file'),
    unit: z.enum(LENGTH_UNITS).optional(),
    parts: z.array(name).min(1, 'list one part or more').optional(),
    role: z.enum(['solid', 'fluid']).default('solid'),
    axis: z.enum(AXIS_NAMES).optional(),
    center: z.tuple([number(context), number(context), number(context)]).optional(),
  });
}

/** `given` tells the gas, on which the size of an sccm depends. */
export function capillaryOptions(given: Readonly<Record<string, unknown>>) {
  const chosen = namedGas(gas.catch('hydrogen').parse(given.gas));
  const context = {
    dimension: 3,
    scope: { standardDensity: () => standardDensityOf(chosen) },
  } as const;
  const size = written(positive(context));
  const taper = bounded(context, (ratio) => ratio >= 0.1 && ratio <= 10, 'from 0.1 to 10');
  return keys({
    bore: size.prefault('300 um'),
    length: size.optional(),
    taper: written(taper).optional(),
    section: z.enum(['round', 'square']).default('round'),
    cad: cadKeys(context).optional(),
    gas,
    temperature: size.prefault('20 degC'),
    fill: fillKeys(context).prefault({}),
    vacuum: keys({
      pressure: size.prefault('0.01 mbar'),
      length: size.optional(),
      radius: size.optional(),
    }).prefault({}),
    discharge: keys({
      energy: size,
      duration: size.prefault('200 ns'),
      at: written(nonNegative(context)).optional(),
      diameter: size.optional(),
    }).optional(),
    dimension: z.literal([2, 3]).optional(),
    symmetry: z
      .union(
        [
          z.literal('none').transform((): (typeof AXIS_NAMES)[number][] => []),
          listOf(z.enum(AXIS_NAMES)),
        ],
        'expected "none" or axes, such as [x, z]',
      )
      .optional(),
    cells: count(context, 4).optional(),
    duration: size.optional(),
  });
}

export type CapillaryOptions = z.output<ReturnType<typeof capillaryOptions>>;

export const CAPILLARY_HELP = {
  bore: 'the diameter, or the side of a square, at the entry (default: 300 um)',
  length: 'default: 6 mm. It lies along x, with its middle at 0',
  taper: "the exit's width over the entry's (default: 1)",
  section: 'round (the default) or square',
  'cad.file': 'your own STEP, IGES, STL, OBJ or PLY, in place of the shape. Give bore too',
  'cad.role': 'solid (the default) if it is the body, or fluid if it is the gas',
  'cad.unit': 'such as mm, if the file states none. cad.parts picks parts by name',
  'cad.axis': "the file's axis that the bore lies along (default: its longest)",
  'cad.center': "[x, y, z] of the bore's middle in the file (default: that of its bounds)",
  gas: `${GAS_NAMES.join(', ')} (default: hydrogen)`,
  temperature: 'of the supply and the walls (default: 20 degC)',
  'fill.tubes': 'how many (default: 2). With 0, the capillary starts full and vents',
  'fill.inset': 'from each end to the nearest tube (default: a sixth of the length)',
  'fill.at': 'or the x of each tube, such as [-2 mm, 0.5 mm]',
  'fill.angles': 'of each tube round the bore, in degrees from y towards z (default: 0)',
  'fill.diameter': 'default: two thirds of the bore',
  'fill.length': 'from the bore to the supply (default: one bore)',
  'fill.pressure': 'of the reservoir, or a list with one for each tube (default: 100 mbar)',
  'fill.flow': 'or the flow of all tubes together, such as 200 sccm, or a list',
  'fill.valve': 'the share of that supply, as an expression of t (default: min(1, t / 2 us))',
  'fill.file':
    'or a table of time and that share. fill.columns and fill.units are as for any table',
  'vacuum.pressure': 'default: 0.01 mbar',
  'vacuum.length': 'how far it reaches beyond each end (default: 3 bores, or 2 in 3D)',
  'vacuum.radius': 'and from the axis (default: 1.5 bores, or 1 in 3D)',
  'discharge.energy': 'the heat that a discharge gives the gas, such as 5 uJ (default: none)',
  'discharge.duration': 'default: 200 ns',
  'discharge.at': 'when it fires (default: once the capillary has filled)',
  'discharge.diameter': 'of the heated column (default: the bore)',
  dimension: '2 makes ring slots of the tubes, for a fast axisymmetric case',
  symmetry: 'the axes to mirror, or none (default: all that the shape allows; none for CAD)',
  cells: 'across the bore (default: 12, or 8 in 3D)',
  duration: 'default: long enough to fill, or to vent',
};
