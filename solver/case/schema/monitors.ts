import { z } from 'zod';
import { vectorOf } from '../../common/vector.ts';
import {
  bounded,
  type PhysicsContext,
  keys,
  name,
  number,
  solutionFormula,
  vector,
} from './values.ts';

const MOST_LINE_POINTS = 100_000;

/** A place on the map, by its first coordinates. A point's height is ignored. */
function place(context: PhysicsContext, count: number) {
  return z
    .array(number(context))
    .refine(
      ({ length }) => length === count || length === context.dimension,
      `expected ${count === 1 ? '[x]' : '[x, y]'}`,
    )
    .transform((entries) => vectorOf((axis) => (axis < count ? entries[axis] : 0)));
}

function monitorSchema(context: PhysicsContext) {
  const point = vector(context);
  const of = solutionFormula(context);
  const points = bounded(
    context,
    (value) => Number.isInteger(value) && value >= 2 && value <= MOST_LINE_POINTS,
    `a whole number from 2 to ${MOST_LINE_POINTS}`,
  );
  return z.discriminatedUnion('type', [
    keys({ name, type: z.literal('probe'), at: point }),
    keys({ name, type: z.enum(['force', 'flux']), on: name }),
    keys({ name, type: z.enum(['integral', 'min', 'max']), of }),
    keys({ name, type: z.literal('line'), from: point, to: point, points: points.default(101) }),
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
