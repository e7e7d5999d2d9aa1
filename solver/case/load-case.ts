import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileFailure, InputError } from '../common/errors.ts';
import { decodeText } from '../common/text.ts';
import { parseCase } from './parse-case.ts';
import type { Case } from './schema/case.ts';

function readCaseText(file: string): string {
  try {
    return decodeText(readFileSync(file));
  } catch (error) {
    throw new InputError({ file, cause: `the case cannot be read: ${fileFailure(error)}` });
  }
}

export function loadCase(file: string, overrides: readonly string[] = []): Case {
  return parseCase(readCaseText(file), { file, folder: dirname(resolve(file)), overrides });
}
