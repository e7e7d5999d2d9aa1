import { Option } from 'commander';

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

/** Prints a command's result for a script or for a person. */
export function printResult<Result>(
  result: Result,
  { json }: { readonly json?: boolean },
  describe: (result: Result) => string,
): void {
  console.log(json ? JSON.stringify(result) : describe(result));
}
