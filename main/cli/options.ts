import { InvalidArgumentError, Option } from 'commander';
import { parseDocument } from 'yaml';
import { withValue } from '../../solver/case/editing/edit-yaml.ts';
import { InputError } from '../../solver/common/errors.ts';

export const MOST_THREADS = 256;

export interface CaseOptions {
  readonly set?: string[];
  readonly json?: boolean;
}

export const jsonOption = (): Option =>
  new Option('--json', 'print one JSON object on standard output, and nothing else');

export const setOption = (help = 'override a key of the case; may be repeated'): Option =>
  new Option('--set <key=value>', help).argParser((override, earlier: string[] | undefined) => [
    ...(earlier ?? []),
    override,
  ]);

/** What `--set` gives where there is no case to override. Full stops lead into maps. */
export function keysOf(settings: readonly string[] = []): Record<string, unknown> {
  return settings.reduce((keys, setting) => {
    const [, key, text] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
    const value = parseDocument(text ?? '');
    if (key && value.errors.length === 0)
      return Object(withValue(keys, key.trim().split('.'), value.toJS()));
    throw new InputError({ file: `--set ${setting}`, cause: 'write it as key=value' });
  }, {});
}

function parseThreads(text: string): number {
  const threads = Number(text);
  if (Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS) return threads;
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MOST_THREADS}.`);
}

export const threadsOption = (): Option =>
  new Option(
    '--threads <count>',
    'how many threads to solve on (default: one for each core)',
  ).argParser(parseThreads);

/** Prints a command's result for a script or for a person. */
export function printResult<Result>(
  result: Result,
  { json }: { readonly json?: boolean },
  describe: (result: Result) => string,
): void {
  console.log(json ? JSON.stringify(result) : describe(result));
}
