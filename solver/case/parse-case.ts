import { InputError } from '../common/errors.ts';
import { contextOf } from './context.ts';
import { type CaseOrigin, readDocument } from './document.ts';
import { correctLetterCase } from './letter-case.ts';
import { plainWording, problemsOf } from './problems.ts';
import { type Case, CASE_VERSION, caseSchema } from './schema/case.ts';

const MOST_PROBLEMS = 20;

/** A section whose entries are all commented out reads as null, and means the same as no section. */
function withoutEmptyKeys(data: unknown): unknown {
  if (Array.isArray(data)) return data.map(withoutEmptyKeys);
  if (typeof data !== 'object' || data === null) return data;
  const filled = Object.entries(data).filter(([, value]) => value !== null);
  return Object.fromEntries(filled.map(([key, value]) => [key, withoutEmptyKeys(value)]));
}

/** Checks a case's text, or throws an `InputError`. It touches no file. */
export function parseCase(text: string, origin: CaseOrigin): Case {
  const { source, data: rawData } = readDocument(text, origin);
  const data = withoutEmptyKeys(rawData);
  const check = () =>
    caseSchema(contextOf({ source, data }, origin.readText)).safeParse(data, {
      error: plainWording,
    });
  let result = check();
  while (result.error && correctLetterCase(data, result.error)) result = check();
  if (result.success) return { ...result.data, source };
  throw new InputError(...problemsOf(result.error, source).slice(0, MOST_PROBLEMS));
}

/** A checked case from the keys that a case file would hold, the version apart. */
export function caseOfKeys(keys: object, folder = '.'): Case {
  const text = JSON.stringify({ kerf: CASE_VERSION, ...keys }, null, 1);
  return parseCase(text, { file: 'case.yaml', folder });
}
