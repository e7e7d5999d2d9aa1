import { z } from 'zod';
import { suggestion } from '../../common/suggest.ts';
import { type Dimension, type Vector, vectorOf } from '../../common/vector.ts';
import type { Scope } from '../../expression/names.ts';
import { parseExpression } from '../../expression/parse.ts';
import { constant, type Expression, ExpressionError } from '../../expression/syntax.ts';
import { derivedFieldNames, type FieldChoice, ownFieldNames } from './fields.ts';

/** What the schema must know about a case before it can read the numbers in it. */
export interface CaseContext {
  readonly dimension: Dimension;
  readonly scope: Scope;
}

/** And what it must know to read the sections that name fields. */
export type PhysicsContext = CaseContext & FieldChoice;

export const POSITION = ['x', 'y', 'z'] as const;
export const POSITION_AND_TIME = [...POSITION, 't'] as const;
export const BOUNDARY_VARIABLES = [...POSITION_AND_TIME, 'nx', 'ny', 'nz'] as const;

/** A set of keys. An unknown key is an error that suggests the nearest known one. */
export function keys<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys.map((key) => `unknown key. ${suggestion(key, Object.keys(shape))}`).join('\n')
        : undefined,
  });
}

export const name = z
  .union([z.string(), z.number()], 'expected a name')
  .transform(String)
  .refine((text) => text.trim() !== '', 'a name cannot be empty');

export const numberOrText = z.union([z.number(), z.string()], {
  error: ({ input }) => (input === undefined ? undefined : 'expected a number or an expression'),
});

export function describeExpressionError(error: ExpressionError, text: string): string {
  if (text.length <= 12) return error.message;
  const excerpt = text.slice(error.offset, error.offset + 24).trim();
  const place = `column ${error.offset + 1}${excerpt ? `, at "${excerpt}"` : ''}`;
  return `${error.message} (${place})`;
}

/** An expression that may use `variables`. */
export function formula({ scope }: CaseContext, variables: readonly string[]) {
  return numberOrText.transform((input, context): Expression => {
    try {
      if (typeof input === 'number') return constant(input);
      const expression = parseExpression(input, { ...scope, variables });
      if (expression.kind !== 'constant' || Number.isFinite(expression.value)) return expression;
      context.addIssue(`"${input}" comes to ${expression.value}, not a finite number`);
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      context.addIssue(describeExpressionError(error, String(input)));
    }
    return z.NEVER;
  });
}

/** An expression of the solution. A parameter that has a derived field's name hides that field. */
export function solutionFormula(context: PhysicsContext) {
  const isVisible = (field: string): boolean => !context.scope.parameters?.has(field);
  const derived = derivedFieldNames(context.model).filter(isVisible);
  return formula(context, [...POSITION_AND_TIME, ...ownFieldNames(context), ...derived]);
}

export function number(context: CaseContext) {
  return formula(context, []).transform((result) =>
    result.kind === 'constant' ? result.value : NaN,
  );
}

export function bounded(context: CaseContext, holds: (value: number) => boolean, wanted: string) {
  return number(context).refine(holds, {
    error: ({ input }) => `must be ${wanted}, not ${String(input)}`,
    abort: true,
  });
}

/** An angle in degrees. One that is written with its unit comes to radians, and is turned back. */
export function degrees(context: CaseContext) {
  const hasUnit = (input: unknown): input is string =>
    typeof input === 'string' && /[\d.] ?(deg\b|°|rad\b)/.test(input);
  return numberOrText
    .transform((input) => (hasUnit(input) ? `(${input}) * 180 / pi` : input))
    .pipe(number(context));
}

export const positive = (context: CaseContext) =>
  bounded(context, (value) => value > 0, 'above zero');

export const nonNegative = (context: CaseContext) =>
  bounded(context, (value) => value >= 0, 'zero or more');

/** A whole number. An expression such as `0.3 / 0.1` may miss one by round-off. */
export function count(context: CaseContext, least = 1) {
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-9;
  const holds = (value: number): boolean => isWhole(value) && Math.round(value) >= least;
  return bounded(context, holds, `a whole number from ${least} up`).transform(Math.round);
}

/** A list with one entry for each axis of the case. */
export function perAxis<Entry extends z.ZodType>({ dimension }: CaseContext, entry: Entry) {
  return z.array(entry).refine((entries) => entries.length === dimension, {
    error: `expected ${dimension} entries, since the case is ${dimension}D`,
    abort: true,
  });
}

/** A number for each axis. In 2D the third entry is `filler`. */
export function vector(
  context: CaseContext,
  entry: z.ZodType<number> = number(context),
  filler = 0,
) {
  return perAxis(context, entry).transform((entries): Vector =>
    vectorOf((axis) => entries[axis] ?? filler),
  );
}
