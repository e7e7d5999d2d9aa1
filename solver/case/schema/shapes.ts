import { z } from 'zod';
import { length, subtract, type Vector, vectorOf } from '../../common/vector.ts';
import { imageKeys, surfaceKeys, terrainKeys } from './imported-shapes.ts';
import {
  bounded,
  type CaseContext,
  formula,
  keys,
  name,
  nonNegative,
  number,
  perAxis,
  POSITION,
  positive,
  vector,
} from './values.ts';

function rotation(context: CaseContext) {
  const axis = z
    .tuple([number(context), number(context), number(context)])
    .refine((direction) => length(direction) > 0, 'an axis cannot be zero')
    .refine(
      ([x, y]) => context.dimension === 3 || (x === 0 && y === 0),
      'a 2D shape turns about z',
    );
  return keys({
    degrees: number(context),
    axis: axis.default([0, 0, 1]),
    about: vector(context).default([0, 0, 0]),
  });
}

/** The keys of every shape. Scaling is about the origin, and comes before the others. */
function placement(context: CaseContext) {
  const factor = bounded(context, (value) => value !== 0, 'other than zero');
  const uniform = factor.transform((value): Vector =>
    vectorOf((axis) => (axis < context.dimension ? value : 1)),
  );
  return {
    name: name.optional(),
    scale: z.union([uniform, vector(context, factor, 1)]).optional(),
    rotate: rotation(context).optional(),
    translate: perAxis(context, formula(context, ['t'])).optional(),
  };
}

const DISTINCT_ENDS = { path: ['to'], error: 'must differ from "from"' };
const hasDistinctEnds = ({ from, to }: { from: Vector; to: Vector }): boolean =>
  length(subtract(to, from)) > 0;

function primitives(context: CaseContext) {
  const point = vector(context);
  const pair = z.tuple([number(context), number(context)]);
  const shape = <Type extends string, Own extends z.ZodRawShape>(type: Type, own: Own) =>
    keys({ type: z.literal(type), ...placement(context), ...own });
  return [
    shape('sphere', { center: point, radius: positive(context) }),
    shape('ellipsoid', { center: point, radii: vector(context, positive(context), 1) }),
    shape('box', { min: point, max: point }).refine(
      ({ min, max }) => min.every((low, axis) => axis >= context.dimension || low < max[axis]),
      { path: ['max'], error: 'must be above "min" on every axis' },
    ),
    shape('cylinder', { from: point, to: point, radius: positive(context) }).refine(
      hasDistinctEnds,
      DISTINCT_ENDS,
    ),
    shape('cone', {
      from: point,
      to: point,
      radii: z
        .tuple([nonNegative(context), nonNegative(context)])
        .refine(([first, second]) => first + second > 0, 'both radii cannot be zero'),
    }).refine(hasDistinctEnds, DISTINCT_ENDS),
    shape('halfspace', {
      point,
      normal: point.refine((normal) => length(normal) > 0, 'a normal cannot be zero'),
    }),
    // In 3D the outline in x and y is extruded along z, without end unless `extrude` gives the
    // range, or revolved about the x axis.
    shape('polygon', {
      points: z.array(pair).min(3, 'a polygon needs three points or more'),
      extrude: pair.refine(([from, to]) => from < to, 'the range must increase').optional(),
      revolve: z.boolean().default(false),
    }).refine(({ extrude, revolve }) => !(extrude && revolve), {
      path: ['revolve'],
      error: 'a polygon is extruded or revolved, not both',
    }),
    shape('implicit', { function: formula(context, POSITION) }),
    shape('surface', surfaceKeys(context)),
    shape('image', imageKeys(context)),
    shape('terrain', terrainKeys(context)),
  ] as const;
}

export type Placement = z.output<z.ZodObject<ReturnType<typeof placement>>>;
export type PrimitiveShape = z.output<ReturnType<typeof primitives>[number]>;

export interface BooleanShape extends Placement {
  readonly type: 'union' | 'intersection' | 'difference';
  readonly of: readonly Shape[];
}

export type Shape = PrimitiveShape | BooleanShape;

export function shapeSchema(context: CaseContext): z.ZodType<Shape> {
  const shape: z.ZodType<Shape> = z.discriminatedUnion('type', [
    ...primitives(context),
    keys({
      type: z.enum(['union', 'intersection', 'difference']),
      ...placement(context),
      of: z.array(z.lazy(() => shape)).min(1, 'list one shape or more'),
    }),
  ]);
  return shape;
}
