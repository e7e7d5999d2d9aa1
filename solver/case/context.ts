import { z } from 'zod';
import { InputError } from '../common/errors.ts';
import { FUNCTION_NAMES, type Scope } from '../expression/names.ts';
import { parseExpression } from '../expression/parse.ts';
import { constant, type Expression, ExpressionError, type Table } from '../expression/syntax.ts';
import { isName } from '../expression/tokens.ts';
import type { CaseDocument, CaseOrigin } from './document.ts';
import { readTable } from './read-table.ts';
import { gasSchema } from './schema/physics.ts';
import { type TableKeys, tablesSchema } from './schema/tables.ts';
import { BOUNDARY_VARIABLES, type CaseContext, describeExpressionError } from './schema/values.ts';
import { caseError, type CaseSource } from './source.ts';

const RESERVED = new Set([...BOUNDARY_VARIABLES, 'pi', ...FUNCTION_NAMES]);
const STANDARD_PRESSURE = 101325;
const STANDARD_TEMPERATURE = 273.15;
const UNREAD_TABLE: Table = { knots: [0, 1], values: [1, 1] };

/** A lenient first look at the keys that the schema itself depends on. */
const outline = z.object({
  parameters: z.record(z.string(), z.unknown()).catch({}),
  tables: z.record(z.string(), z.unknown()).catch({}),
  domain: z.object({ min: z.array(z.unknown()) }).catch({ min: [] }),
  physics: z.object({ gas: z.unknown() }).catch({ gas: undefined }),
});

function checkName(source: CaseSource, section: string, name: string): void {
  const refuse = (cause: string): Error => caseError(source, [section, name], cause);
  if (!isName(name)) throw refuse('a name starts with a letter and has only letters, digits and _');
  if (RESERVED.has(name)) throw refuse(`"${name}" already has a meaning in expressions`);
}

/** Parses a parameter on first use, so that parameters may come in any order. */
function lazyParameter(source: CaseSource, scope: Scope, name: string, value: unknown) {
  const refuse = (cause: string): Error => caseError(source, ['parameters', name], cause);
  let result: Expression | undefined;
  let started = false;
  return (): Expression => {
    if (result) return result;
    checkName(source, 'parameters', name);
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

function tableAt(source: CaseSource, name: string, read: () => Table): Table {
  checkName(source, 'tables', name);
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? caseError(source, ['tables', name], error.message) : error;
  }
}

export function contextOf(
  { source, data }: CaseDocument,
  readText?: CaseOrigin['readText'],
): CaseContext {
  const { parameters: values, tables: files, domain, physics } = outline.parse(data);
  const parameters = new Map<string, () => Expression>();
  const tables = new Map<string, Table>();
  const context: CaseContext = {
    dimension: domain.min.length >= 3 ? 3 : 2,
    scope: { parameters, tables, standardDensity: () => standardDensityOf(physics.gas, context) },
  };
  for (const [name, value] of Object.entries(values)) {
    parameters.set(name, lazyParameter(source, context.scope, name, value));
  }
  const standardDensity = (): number => context.scope.standardDensity?.() ?? NaN;
  const read = (keys?: TableKeys): Table =>
    keys && readText ? readTable(keys, readText(keys.file), standardDensity) : UNREAD_TABLE;
  for (const name of Object.keys(files)) {
    // The schema reports any fault in a table's keys, later.
    const keys = tablesSchema.safeParse(files).data?.[name];
    tables.set(
      name,
      tableAt(source, name, () => read(keys)),
    );
  }
  for (const resolve of parameters.values()) resolve();
  return context;
}
