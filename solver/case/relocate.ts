import { isAbsolute, relative, resolve, sep } from 'node:path';
import { type Key, plainData, setValue } from './editing/edit-yaml.ts';
import type { CaseSource } from './source.ts';

/** Every value of a `file` key in a case's data. One written on Windows may have backslashes. */
export function filesOf(data: unknown, parent: Key = []): { file: string; key: Key }[] {
  if (Array.isArray(data)) return data.flatMap((item, index) => filesOf(item, [...parent, index]));
  if (typeof data !== 'object' || data === null) return [];
  return Object.entries(data).flatMap(([name, value]) => {
    const key = [...parent, name];
    if (name === 'parameters' && parent.length === 0) return [];
    return name === 'file' && typeof value === 'string'
      ? [{ file: value.replaceAll('\\', '/'), key }]
      : filesOf(value, key);
  });
}

/** A path as a case in `folder` writes it: relative, with slashes on every system. */
export const pathFrom = (folder: string, path: string): string =>
  relative(folder, path).replaceAll(sep, '/') || '.';

/** A case's text for a copy in another folder: its relative paths still reach the same files. */
export function relocatedText(source: Pick<CaseSource, 'text' | 'folder'>, folder: string): string {
  if (folder === source.folder) return source.text;
  return filesOf(plainData(source.text))
    .filter(({ file }) => !isAbsolute(file))
    .reduce(
      (text, { file, key }) => setValue(text, key, pathFrom(folder, resolve(source.folder, file))),
      source.text,
    );
}
