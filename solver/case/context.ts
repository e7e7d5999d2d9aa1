import { z } from 'zod';
import { InputError } from '../common/errors.ts';
import { FUNCTION_NAMES, type Scope } from '../expression/names.ts';
import { parseExpression } from '../expression/parse.ts';
import { constant, type Expression, ExpressionError, type Table } from '../expression/syntax.ts';
import { isName } from '../expression/tokens.ts';
import type { CaseDocument, CaseOrigin } from './document.ts';
import { standardDensityOf } from './gases.ts';
import { readTable } from './read-table.ts';
import { derivedFieldNames, MODEL_NAMES, VELOCITY_NAMES } from './schema/fields.ts';
import { gasSchema } from './schema/models/compressible.ts';
import { type TableKeys, tablesSchema } from './schema/tables.ts';
import {
  BOUNDARY_VARIABLES,
  type PhysicsContext,
  describeExpressionError,
} from './schema/values.ts';
import { caseError, type CaseSource, type KeyPath } from './source.ts';

const RESERVED = new Set([...BOUNDARY_VARIABLES, 'pi', ...FUNCTION_NAMES]);
/** The other fields, and the keys, totals and arrays beside which a scalar's name appears. */
const TAKEN_FROM_SCALARS = new Set([
  ...VELOCITY_NAMES,
  ...derivedFieldNames('incompressible'),
  'mach',
  ...'density pressure velocity massFlow type scalars mass energy'.split(' '),
  ...'drag wind stress tide discharge sponge'.split(' '),
  ...'volumeFraction vtkGhostType level distance time depth across'.split(' '),
  ...'crs latitude longitude land_mask u_mean v_mean'.split(' '),
  ...Object.getOwnPropertyNames(Object.prototype),
]);
const UNREAD_TABLE: Table = { knots: [0, 1], values: [1, 1] };

/** A lenient first look at the keys that the schema itself depends on. */
const outline = z.object({
  parameters: z.record(z.string(), z.unknown()).catch({}),
  tables: z.record(z.string(), z.unknown()).catch({}),
  domain: z.object({ min: z.array(z.unknown()) }).catch({ min: [] }),
  physics: z
    .object({
      model: z.enum(MODEL_NAMES).optional().catch(undefined),
      gas: z.unknown().optional(),
      scalars: z.record(z.string(), z.unknown()).catch({}),
    })
    .catch({ scalars: {} }),
});

function checkName(source: CaseSource, section: KeyPath, name: string): void {
  const refuse = (cause: string): Error => caseError(source, [...section, name], cause);
  if (!isName(name)) throw refuse('a name starts with a letter and has only letters, digits and _');
  if (RESERVED.has(name)) throw refuse(`"${name}" already has a meaning in expressions`);
}

function checkScalarName(source: CaseSource, name: string, parameters: object): void {
  const section = ['physics', 'scalars'];
  const refuse = (cause: string): Error => caseError(source, [...section, name], cause);
  checkName(source, section, name);
  if (TAKEN_FROM_SCALARS.has(name)) throw refuse(`"${name}" already has a meaning in a flow`);
  if (Object.hasOwn(parameters, name)) throw refuse(`a parameter is already named "${name}"`);
}

/** Parses a parameter on first use, so that parameters may come in any order. */
function lazyParameter(source: CaseSource, scope: Scope, name: string, value: unknown) {
  const refuse = (cause: string): Error => caseError(source, ['parameters', name], cause);
  let result: Expression | undefined;
  let started = false;
  return (): Expression => {
    if (result) return result;
    checkName(source, ['parameters'], name);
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

function standardDensityIn(gas: unknown, context: PhysicsContext): number | undefined {
  const scope = { ...context.scope, standardDensity: undefined };
  const { data } = gasSchema({ ...context, scope }).safeParse(gas);
  return data && standardDensityOf(data);
}

function tableAt(source: CaseSource, name: string, read: () => Table): Table {
  checkName(source, ['tables'], name);
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? caseError(source, ['tables', name], error.message) : error;
  }
}

/** A case that names no model is taken for a gas's. */
export function contextOf(
  { source, data }: CaseDocument,
  readText?: CaseOrigin['readText'],
): PhysicsContext {
  const { parameters: values, tables: files, domain, physics } = outline.parse(data);
  const parameters = new Map<string, () => Expression>();
  const tables = new Map<string, Table>();
  const scalars = physics.model === 'incompressible' ? Object.keys(physics.scalars) : [];
  for (const name of scalars) checkScalarName(source, name, values);
  const context: PhysicsContext = {
    model: physics.model ?? 'compressible',
    scalars,
    dimension: domain.min.length >= 3 ? 3 : 2,
    scope: { parameters, tables, standardDensity: () => standardDensityIn(physics.gas, context) },
  };
  for (const [name, value] of Object.entries(values)) {
    parameters.set(name, lazyParameter(source, context.scope, name, value));
  }
  const standardDensity = (): number => context.scope.standardDensity?.() ?? NaN;
  const read = (keys?: TableKeys): Table =>
    keys && readText
      ? { file: keys.file, ...readTable(keys, readText(keys.file), standardDensity) }
      : UNREAD_TABLE;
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
