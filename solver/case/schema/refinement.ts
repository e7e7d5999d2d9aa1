import { z } from 'zod';
import { derivedFieldNames, ownFieldNames } from './fields.ts';
import { type PlacedShape, withDescendants } from './geometry.ts';
import { shapeSchema } from './shapes.ts';
import {
  bounded,
  type PhysicsContext,
  count,
  keys,
  name,
  positive,
  solutionFormula,
} from './values.ts';

const MOST_LEVELS = 20;

/** The rules that follow a solution, and so say nothing about a mesh on its own. */
export const SOLUTION_RULES = ['when', 'jump', 'vorticity', 'richardson'] as const;
const RULES = ['walls', 'region', ...SOLUTION_RULES] as const;

function ruleSchema(context: PhysicsContext) {
  const fields = [...ownFieldNames(context), ...derivedFieldNames(context.model)];
  const share = bounded(context, (value) => value > 0 && value <= 1, 'above 0 and at most 1');
  return keys({
    walls: z
      .union([z.array(name).min(1, 'list one name or more'), name], 'expected "all" or names')
      .transform((walls) => (walls === 'all' ? 'all' : [walls].flat()))
      .optional(),
    region: shapeSchema(context).optional(),
    when: solutionFormula(context).optional(),
    jump: z.enum(fields).optional(),
    above: share.optional(),
    vorticity: share.optional(),
    richardson: positive(context).optional(),
    levels: count(context, 0).optional(),
  }).superRefine((rule, check) => {
    const refuse = (path: string[], message: string): void =>
      check.addIssue({ code: 'custom', path, message });
    const [first, second] = RULES.filter((key) => rule[key] !== undefined);
    if (!first) refuse([], `a rule needs one of: ${RULES.join(', ')}`);
    if (second) refuse([second], `"${first}" and "${second}" are two rules: list each on its own`);
    if (rule.jump && rule.above === undefined) {
      refuse(['above'], 'give the share of the range of the field that counts as a jump');
    }
    if (rule.vorticity && !derivedFieldNames(context.model).includes('vorticity')) {
      refuse(['vorticity'], `the ${context.model} model has no velocity, and so no vorticity`);
    }
    if (!rule.jump && rule.above !== undefined) refuse(['above'], 'this goes with "jump"');
  });
}

export function refinementSchema(context: PhysicsContext) {
  const ratio = bounded(context, (value) => [2, 4, 8].includes(value), '2, 4 or 8');
  return keys({
    levels: count(context, 0).refine((levels) => levels <= MOST_LEVELS, `at most ${MOST_LEVELS}`),
    ratio: z.union([z.array(ratio), ratio]).default(2),
    every: count(context).optional(),
    subcycle: z.boolean().optional(),
    where: z.array(ruleSchema(context)).default([]),
  })
    .refine(({ levels, ratio }) => typeof ratio === 'number' || ratio.length >= levels, {
      path: ['ratio'],
      error: 'give one ratio, or one for each level',
    })
    .transform(({ levels, ratio, ...rest }) => ({
      ...rest,
      /** From each level to the next. */
      ratios:
        typeof ratio === 'number' ? Array<number>(levels).fill(ratio) : ratio.slice(0, levels),
    }));
}

export type Refinement = z.output<ReturnType<typeof refinementSchema>>;

export const rulePath = (index: number, key: string) => ['refinement', 'where', index, key];

/** The shapes of the `region` rules with their keys, parents before their children. */
export function regionShapes({ where }: Refinement): PlacedShape[] {
  return where.flatMap(({ region }, index) =>
    region ? withDescendants(region, rulePath(index, 'region')) : [],
  );
}
