import type { z } from 'zod';
import type { Problem } from '../common/errors.ts';
import { suggestion } from '../common/suggest.ts';
import { type CaseSource, type KeyPath, problemAt } from './source.ts';

const KINDS: Record<string, string> = {
  array: 'a list, such as [a, b]',
  tuple: 'a list, such as [a, b]',
  object: 'keys, such as { key: value }',
  record: 'keys, such as { key: value }',
  string: 'text',
  boolean: 'true or false',
};

const MISSING = 'this key is required';
const UNKNOWN = /^(unknown key|.* is not available)\. /;

function describeValue(value: unknown): string {
  if (value === null) return 'nothing';
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' ? 'keys' : JSON.stringify(value);
}

function wrongChoice(value: unknown, choices: readonly unknown[]): string {
  const names = choices.map(String);
  if (value === undefined) return `${MISSING}. Use one of: ${names.join(', ')}.`;
  const word = typeof value === 'string' ? value : '';
  return `${describeValue(value)} is not available. ${suggestion(word, names)}`;
}

/** Words the faults for which the schema has no message of its own. */
export const plainWording: z.core.$ZodErrorMap = (issue) => {
  const { input } = issue;
  if (issue.code === 'invalid_value') return wrongChoice(input, issue.values);
  if (input === undefined) return MISSING;
  switch (issue.code) {
    case 'invalid_type':
      return `expected ${KINDS[issue.expected] ?? issue.expected}, but found ${describeValue(input)}`;
    case 'invalid_union':
      return typeof issue.discriminator === 'string' && Array.isArray(issue.options)
        ? wrongChoice(Reflect.get(Object(input), issue.discriminator), issue.options)
        : undefined;
    case 'too_small':
      return `expected ${issue.minimum} entries`;
    case 'too_big':
      return `expected ${issue.maximum} entries`;
    default:
      return undefined;
  }
};

interface Fault {
  readonly path: KeyPath;
  readonly cause: string;
  readonly isUnknownKey?: boolean;
}

const isWrongKind = ({ code, path }: z.core.$ZodIssue): boolean =>
  path.length === 0 && (code === 'invalid_type' || code === 'invalid_union');

function faultsOf(issue: z.core.$ZodIssue, parent: KeyPath): Fault[] {
  const path = [...parent, ...issue.path];
  if (issue.code === 'unrecognized_keys') {
    const causes = issue.message.split('\n');
    return issue.keys.map((key, index) => ({
      path: [...path, key],
      cause: causes[index],
      isUnknownKey: true,
    }));
  }
  // Of a union's alternatives, the one whose kind of value was given knows best what is wrong.
  const closest =
    issue.code === 'invalid_union' && issue.errors.find((issues) => !issues.some(isWrongKind));
  if (closest) return closest.flatMap((inner) => faultsOf(inner, path));
  return [{ path, cause: issue.message }];
}

/** The schema's complaints as problems. Misspelt keys come first, as they explain missing ones. */
export function problemsOf(
  error: z.ZodError,
  source: CaseSource,
  noteOn?: (path: KeyPath) => string | undefined,
): Problem[] {
  const faults = error.issues.flatMap((issue) => faultsOf(issue, []));
  const unknown = faults.filter((fault) => fault.isUnknownKey);
  const isExplained = ({ path, cause }: Fault): boolean =>
    cause === MISSING && unknown.some((other) => other.cause.includes(`"${String(path.at(-1))}"`));
  const others = faults.filter((fault) => !fault.isUnknownKey && !isExplained(fault));
  return [...unknown, ...others].map(({ path, cause }) => {
    const note = noteOn?.(path);
    return problemAt(source, path, note ? `${note} ${cause.replace(UNKNOWN, '')}` : cause);
  });
}
