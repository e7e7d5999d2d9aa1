import { z } from 'zod';
import { AXIS_NAMES, vectorOf } from '../../common/vector.ts';
import {
  bounded,
  type PhysicsContext,
  count,
  keys,
  name,
  number,
  positive,
  solutionFormula,
  vector,
} from './values.ts';

const MOST_LINE_POINTS = 100_000;

/** A place on the map, by its first coordinates. A point's height is ignored. */
function place(context: PhysicsContext, axes: number) {
  return z
    .array(number(context))
    .refine(
      ({ length }) => length === axes || length === context.dimension,
      `expected ${axes === 1 ? '[x]' : '[x, y]'}`,
    )
    .transform((entries) => vectorOf((axis) => (axis < axes ? entries[axis] : 0)));
}

function monitorSchema(context: PhysicsContext) {
  const point = vector(context);
  const of = solutionFormula(context);
  const points = count(context, 2).refine(
    (many) => many <= MOST_LINE_POINTS,
    `at most ${MOST_LINE_POINTS}`,
  );
  const share = bounded(context, (value) => value > 0 && value < 1, 'between 0 and 1');
  const levels = z.tuple([share, share]).refine(([foot, top]) => foot < top, 'they must increase');
  return z.discriminatedUnion('type', [
    keys({ name, type: z.literal('probe'), at: point }),
    keys({ name, type: z.enum(['force', 'flux']), on: name }),
    keys({ name, type: z.enum(['integral', 'min', 'max']), of }),
    keys({ name, type: z.literal('line'), from: point, to: point, points: points.default(101) }),
    keys({
      name,
      type: z.literal('profile'),
      from: point,
      to: point,
      points: points.default(201),
      levels: levels.default([0.1, 0.9]),
    }),
    keys({
      name,
      type: z.literal('core'),
      at: point,
      radius: positive(context),
      axis: z.enum(AXIS_NAMES).default('x'),
    }),
    keys({ name, type: z.literal('mooring'), at: place(context, context.dimension - 1) }),
    keys({ name, type: z.literal('transect'), from: place(context, 2), to: place(context, 2) }),
    keys({ name, type: z.literal('depth-average') }),
  ]);
}

export type Monitor = z.output<ReturnType<typeof monitorSchema>>;

export function monitorsSchema(context: PhysicsContext) {
  return z.array(monitorSchema(context)).superRefine((monitors, check) => {
    monitors.forEach((monitor, index) => {
      if (monitors.findIndex((other) => other.name === monitor.name) === index) return;
      const message = `another monitor is already named "${monitor.name}"`;
      check.addIssue({ code: 'custom', path: [index, 'name'], message });
    });
  });
}
