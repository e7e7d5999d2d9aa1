import { z } from 'zod';
import { AXIS_NAMES } from '../../common/vector.ts';
import { type CaseContext, count, keys, vector } from './values.ts';

export function domainSchema(context: CaseContext) {
  const { dimension } = context;
  const axes = AXIS_NAMES.slice(0, dimension);
  return keys({
    min: vector(context),
    max: vector(context),
    cells: vector(context, count(context), 1),
    periodic: z.array(z.enum(axes)).default([]),
    axisymmetric: z.boolean().default(false),
  })
    .superRefine(({ min, max, periodic, axisymmetric }, check) => {
      const refuse = (key: string, message: string): void =>
        check.addIssue({ code: 'custom', path: [key], message });
      axes.forEach((axisName, axis) => {
        if (max[axis] <= min[axis]) refuse('max', `must be above domain.min in ${axisName}`);
      });
      if (!axisymmetric) return;
      if (dimension === 3) refuse('axisymmetric', 'only a 2D case can be axisymmetric');
      if (min[1] < 0) refuse('min', 'y is the radius here, so it cannot be negative');
      if (periodic.includes('y')) refuse('periodic', 'the radius y cannot be periodic');
    })
    .transform((domain) => ({
      ...domain,
      dimension,
      periodic: AXIS_NAMES.map((axisName) => domain.periodic.includes(axisName)),
    }));
}

export type Domain = z.output<ReturnType<typeof domainSchema>>;
