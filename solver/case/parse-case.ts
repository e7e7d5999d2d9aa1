import { InputError } from '../common/errors.ts';
import { contextOf } from './context.ts';
import { type CaseDocument, type CaseOrigin, readDocument } from './document.ts';
import { valueAt } from './editing/edit-yaml.ts';
import { correctLetterCase } from './letter-case.ts';
import { MODEL_NAMES } from './schema/fields.ts';
import type { KeyPath } from './source.ts';
import { otherModelsNote } from './other-models.ts';
import { plainWording, problemsOf } from './problems.ts';
import { type Case, CASE_VERSION, caseSchema } from './schema/case.ts';

const MOST_PROBLEMS = 20;

/**
 * A section whose entries are all commented out reads as null, and means the same as no section.
 * A scalar, though, is declared by its name alone.
 */
function withoutEmptyKeys(data: unknown, path = ''): unknown {
  if (Array.isArray(data)) return data.map((entry) => withoutEmptyKeys(entry, path));
  if (typeof data !== 'object' || data === null) return data;
  const filled = Object.entries(data).filter(
    ([, value]) => value !== null || path === '.physics.scalars',
  );
  return Object.fromEntries(
    filled.map(([key, value]) => [key, withoutEmptyKeys(value ?? {}, `${path}.${key}`)]),
  );
}

/** A case that names no model is read as the first that suits it, or else as the nearest. */
function bestReading(document: CaseDocument, origin: CaseOrigin) {
  const context = contextOf(document, origin.readText);
  const isNamed = valueAt(document.data, ['physics', 'model']) === context.model;
  const readings = [];
  for (const model of isNamed ? [context.model] : MODEL_NAMES) {
    const schema = caseSchema({ ...context, model });
    const result = schema.safeParse(document.data, { error: plainWording });
    readings.push({ result, faults: result.error?.issues.length ?? 0 });
    if (result.success) break;
  }
  const { result } = readings.reduce((best, next) => (next.faults < best.faults ? next : best));
  return { result, context: isNamed ? context : undefined };
}

/** Checks a case's text, or throws an `InputError`. It touches no file. */
export function parseCase(text: string, origin: CaseOrigin): Case {
  const { source, data: rawData } = readDocument(text, origin);
  const data = withoutEmptyKeys(rawData);
  for (;;) {
    const { context, result } = bestReading({ source, data }, origin);
    if (result.success) return { ...result.data, source };
    if (correctLetterCase(data, result.error)) continue;
    const noteOn = (path: KeyPath) => context && otherModelsNote(context, data, path);
    throw new InputError(...problemsOf(result.error, source, noteOn).slice(0, MOST_PROBLEMS));
  }
}

/** A checked case from the keys that a case file would hold, the version apart. */
export function caseOfKeys(keys: object, folder = '.'): Case {
  const text = JSON.stringify({ kerf: CASE_VERSION, ...keys }, null, 1);
  return parseCase(text, { file: 'case.yaml', folder });
}
