import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { loadCase } from '../case/load-case.ts';
import type { Case } from '../case/schema/case.ts';
import { InputError } from '../common/errors.ts';
import { RUN_FILES } from '../output/files.ts';
import { ONLY_CHANGES } from './checkpoint/fingerprint.ts';

/** A parameter may change too, if nothing but those sections depends on it. */
const CHANGEABLE = /^\s*(time|output|monitors|exact|parameters|title|description)\b/;

export function caseFileOfRun(folder: string): string {
  const file = join(folder, RUN_FILES.setup);
  if (existsSync(file)) return file;
  throw new InputError({ file: folder, cause: `this is no run's folder: it has no case.yaml.` });
}

/** The case in a run's folder, with overrides that a resumed run may have. */
export function resumedCase(folder: string, overrides: readonly string[] = []): Case {
  const file = caseFileOfRun(folder);
  const refused = overrides.find((override) => !CHANGEABLE.test(override));
  if (refused) throw new InputError({ file: `--set ${refused}`, cause: ONLY_CHANGES });
  return loadCase(file, overrides);
}
