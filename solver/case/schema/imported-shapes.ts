import { z } from 'zod';
import { AXIS_NAMES, type Vector } from '../../common/vector.ts';
import { unitSize } from '../../expression/units.ts';
import { type CaseContext, count, keys, name, nonNegative, number, positive } from './values.ts';

export const LENGTH_UNITS = ['m', 'km', 'cm', 'mm', 'um', 'nm', 'in', 'ft'] as const;

export const DATA_TYPES = [
  'uint8',
  'int8',
  'uint16',
  'int16',
  'uint32',
  'int32',
  'float32',
  'float64',
] as const;

/** A unit of length, read as its size in metres. */
const lengthUnit = z
  .enum([...LENGTH_UNITS, 'µm', 'μm', 'inch'])
  .transform((unit) => unitSize(unit) ?? 1);

const file = z.string().min(1, 'name a file');

const pair = (entry: z.ZodType<number>) => z.tuple([entry, entry]);

/** Files are 3D, so their points have three entries in a 2D case too. */
const triple = (entry: z.ZodType<number>) => z.tuple([entry, entry, entry]);

function range<Corner extends readonly number[]>(corner: z.ZodType<Corner>) {
  return keys({ min: corner, max: corner }).refine(
    ({ min, max }) => min.every((low, axis) => low < max[axis]),
    { path: ['max'], error: 'must be above "min" on every axis' },
  );
}

function onlyIn2D<Schema extends z.ZodType>({ dimension }: CaseContext, schema: Schema) {
  return schema.refine(() => dimension === 2, 'this key is for a 2D case').optional();
}

function section(context: CaseContext) {
  const plane = keys({ axis: z.enum(AXIS_NAMES).default('z'), at: number(context).optional() });
  return onlyIn2D(context, plane);
}

export function surfaceKeys(context: CaseContext) {
  return {
    file,
    unit: lengthUnit.optional(),
    parts: z.array(name).min(1, 'list one part or more').optional(),
    caps: z.array(keys({ name, near: triple(number(context)) })).optional(),
    section: section(context),
  };
}

/** The keys that say how to read an image, as opposed to what to make of it. */
export function imageFileKeys(context: CaseContext) {
  const cubic = positive(context).transform((step): Vector => [step, step, step]);
  const flat = pair(positive(context)).transform(([x, y]): Vector => [x, y, x]);
  const slice = pair(count(context)).transform(([x, y]): Vector => [x, y, 1]);
  return {
    spacing: z.union([cubic, triple(positive(context)), flat]).optional(),
    unit: lengthUnit.optional(),
    series: count(context).optional(),
    size: z.union([triple(count(context)), slice]).optional(),
    dataType: z.enum(DATA_TYPES).optional(),
    byteOrder: z.enum(['little', 'big']).optional(),
    headerBytes: count(context, 0).optional(),
  };
}

export function imageKeys(context: CaseContext) {
  return {
    file,
    ...imageFileKeys(context),
    threshold: number(context),
    inside: z.enum(['above', 'below']).default('above'),
    crop: range(triple(count(context, 0))).optional(),
    smooth: nonNegative(context).optional(),
    keep: z.union([z.literal('largest'), triple(count(context, 0))]).optional(),
    section: section(context),
  };
}

/** The keys that say how to read a terrain, as opposed to what to make of it. */
export function terrainFileKeys(context: CaseContext) {
  return {
    positive: z.enum(['up', 'down']).optional(),
    unit: lengthUnit.optional(),
    crs: name.optional(),
    variable: name.optional(),
    columns: z.tuple([name, name, name]).optional(),
    noData: number(context).optional(),
  };
}

export function terrainKeys(context: CaseContext) {
  const place = pair(number(context));
  const transect = keys({ from: place, to: place }).refine(
    ({ from, to }) => from[0] !== to[0] || from[1] !== to[1],
    { path: ['to'], error: 'must differ from "from"' },
  );
  return {
    file,
    ...terrainFileKeys(context),
    datum: number(context).default(0),
    origin: place.optional(),
    crop: range(place).optional(),
    gaps: number(context).optional(),
    smooth: nonNegative(context).optional(),
    transect: onlyIn2D(context, transect),
  };
}

type Output<Keys extends (context: CaseContext) => z.ZodRawShape> = z.output<
  z.ZodObject<ReturnType<Keys>>
>;

export type SurfaceShape = Output<typeof surfaceKeys>;
export type ImageFileOptions = Output<typeof imageFileKeys>;
export type ImageShape = Output<typeof imageKeys>;
export type TerrainFileOptions = Output<typeof terrainFileKeys>;
export type TerrainShape = Output<typeof terrainKeys>;
export type Section = NonNullable<SurfaceShape['section']>;
export type DataType = (typeof DATA_TYPES)[number];
