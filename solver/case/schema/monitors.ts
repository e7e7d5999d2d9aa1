import { z } from 'zod';
import { bounded, type PhysicsContext, keys, name, solutionFormula, vector } from './values.ts';

const MOST_LINE_POINTS = 100_000;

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
