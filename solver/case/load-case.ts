import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileFailure, InputError } from '../common/errors.ts';
import { decodeText } from '../common/text.ts';
import type { CaseOrigin } from './document.ts';
import { parseCase } from './parse-case.ts';
import type { Case } from './schema/case.ts';

const MOST_MEGABYTES = 100;

function readTextFile(path: string, file: string, subject: string): string {
  const refuse = (reason: string): Error =>
    new InputError({ file, cause: `${subject} cannot be read: ${reason}` });
  try {
    if (statSync(path).size <= MOST_MEGABYTES * 1e6) return decodeText(readFileSync(path));
  } catch (error) {
    throw refuse(fileFailure(error));
  }
  throw refuse(`it is larger than ${MOST_MEGABYTES} MB`);
}

export const readTableText = (file: string, folder: string): string =>
  readTextFile(resolve(folder, file), file, 'it');

/** Checks a case's text, and reads the tables that it names. */
export function loadCaseText(text: string, origin: CaseOrigin): Case {
  const readText = (file: string): string => readTableText(file, origin.folder);
  return parseCase(text, { ...origin, readText });
}

export function loadCase(file: string, overrides: readonly string[] = []): Case {
  const folder = dirname(resolve(file));
  return loadCaseText(readTextFile(file, file, 'the case'), { file, folder, overrides });
}
