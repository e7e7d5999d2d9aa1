import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import type { ModelName } from '../schema/fields.ts';

export type Describe = (path: string) => string | undefined;

export const MEANINGS: Readonly<Record<string, string>> = parse(
  readFileSync(new URL('meanings.yaml', import.meta.url), 'utf8'),
);

/** The entry for a key: that of its own model and variant, or else a more general one. */
export function entryFor(path: string, model?: ModelName): string | undefined {
  return [path, path.replace(/\(.*\)\./, '.')]
    .flatMap((place) => [`${model} ${place}`, place])
    .find((entry) => Object.hasOwn(MEANINGS, entry));
}

export const describeKey =
  (model?: ModelName): Describe =>
  (path) =>
    MEANINGS[entryFor(path, model) ?? ''];
