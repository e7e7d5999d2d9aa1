import { isAbsolute, relative, resolve, sep } from 'node:path';
import { isScalar, parseDocument, visit } from 'yaml';
import type { CaseSource } from './source.ts';

/** A case's text for a copy in another folder: its relative paths still reach the same files. */
export function relocatedText(source: CaseSource, folder: string): string {
  const document = parseDocument(source.text);
  let hasMoved = false;
  visit(document, {
    Pair(_, { key, value }) {
      if (!isScalar(key) || key.value !== 'file' || !isScalar(value)) return;
      if (typeof value.value !== 'string' || isAbsolute(value.value)) return;
      value.value = relative(folder, resolve(source.folder, value.value)).replaceAll(sep, '/');
      hasMoved = true;
    },
  });
  return hasMoved ? document.toString() : source.text;
}
