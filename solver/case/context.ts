import { z } from 'zod';
import { FUNCTION_NAMES, type Scope } from '../expression/names.ts';
import { parseExpression } from '../expression/parse.ts';
import { constant, type Expression, ExpressionError } from '../expression/syntax.ts';
import { isName } from '../expression/tokens.ts';
import type { CaseDocument } from './document.ts';
import { gasSchema } from './schema/physics.ts';
import { BOUNDARY_VARIABLES, type CaseContext, describeExpressionError } from './schema/values.ts';
import { caseError, type CaseSource } from './source.ts';

const RESERVED = new Set([...BOUNDARY_VARIABLES, 'pi', ...FUNCTION_NAMES]);
const STANDARD_PRESSURE = 101325;
const STANDARD_TEMPERATURE = 273.15;

/** A lenient first look at the keys that the schema itself depends on. */
const outline = z.object({
  parameters: z.record(z.string(), z.unknown()).catch({}),
  domain: z.object({ min: z.array(z.unknown()) }).catch({ min: [] }),
  physics: z.object({ gas: z.unknown() }).catch({ gas: undefined }),
});

/** Parses a parameter on first use, so that parameters may come in any order. */
function lazyParameter(source: CaseSource, scope: Scope, name: string, value: unknown) {
  const refuse = (cause: string): Error => caseError(source, ['parameters', name], cause);
  let result: Expression | undefined;
  let started = false;
  return (): Expression => {
    if (result) return result;
    if (!isName(name))
      throw refuse('a name starts with a letter and has only letters, digits and _');
    if (RESERVED.has(name)) throw refuse(`"${name}" already has a meaning in expressions`);
    if (typeof value === 'number') return constant(value);
    if (typeof value !== 'string') throw refuse('expected a number or an expression');
    if (started) throw refuse(`"${name}" is defined in terms of itself`);
    started = true;
    try {
      result = parseExpression(value, { ...scope, variables: BOUNDARY_VARIABLES });
      return result;
    } catch (error) {
      throw error instanceof ExpressionError
        ? refuse(describeExpressionError(error, value))
        : error;
    }
  };
}

function standardDensityOf(gas: unknown, context: CaseContext): number | undefined {
  const scope = { ...context.scope, standardDensity: undefined };
  const { data } = gasSchema({ ...context, scope }).safeParse(gas);
  return data && STANDARD_PRESSURE / ((data.gamma - 1) * data.cv * STANDARD_TEMPERATURE);
}

export function contextOf({ source, data }: CaseDocument): CaseContext {
  const { parameters: values, domain, physics } = outline.parse(data);
  const parameters = new Map<string, () => Expression>();
  const context: CaseContext = {
    dimension: domain.min.length >= 3 ? 3 : 2,
    scope: { parameters, standardDensity: () => standardDensityOf(physics.gas, context) },
  };
  for (const [name, value] of Object.entries(values)) {
    parameters.set(name, lazyParameter(source, context.scope, name, value));
  }
  for (const resolve of parameters.values()) resolve();
  return context;
}
