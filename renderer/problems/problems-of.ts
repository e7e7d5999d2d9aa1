import { formatKey } from '../../solver/case/source.ts';
import { InputError, messageOf, type Problem } from '../../solver/common/errors.ts';
import type { Key } from '../../solver/case/editing/edit-yaml.ts';

export function problemsOf(error: unknown, file: string): readonly Problem[] {
  return error instanceof InputError ? error.problems : [{ file, cause: messageOf(error) }];
}

/** Whether a problem is about `key` or something inside it. */
export function concerns({ key: place }: Pick<Problem, 'key'>, key: Key): boolean {
  const name = formatKey(key);
  if (place === undefined) return false;
  return (
    name === '' || place === name || [`${name}.`, `${name}[`].some((stem) => place.startsWith(stem))
  );
}
