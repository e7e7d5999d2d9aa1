import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { scratchFolder } from '../../../main/cli/testing/command.ts';
import { caseOfKeys } from '../../case/parse-case.ts';
import { buildMesh } from '../../mesh/build-mesh.ts';
import { SOLO } from '../../parallel/communicator.ts';
import { inspectFile } from '../inspect.ts';
import { loadImports } from '../load-imports.ts';

export { scratchFolder };

/** Writes files into a new folder, and returns the path of the first. */
export function saved(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return join(folder, Object.keys(files)[0]);
}

/** Inspects content under a name that gives no hint of its format. */
export const inspected = (content, keys) => inspectFile(saved({ data: content }), keys);

/** What one shape imports to. Without a domain, it is moved, so that none of it is left out. */
export async function imported(shape, { dimension = 3, domain } = {}) {
  const each = (value) => Array(dimension).fill(value);
  const setup = caseOfKeys({
    domain: domain ?? { min: each(0), max: each(1), cells: each(4) },
    geometry: { solid: [domain ? shape : { ...shape, translate: each(0) }] },
  });
  const { shapes, warnings } = await loadImports(setup);
  return { ...shapes.get('geometry.solid[0]'), warnings };
}

export async function meshOf(domain, geometry) {
  const setup = caseOfKeys({ domain, geometry });
  return buildMesh(setup, await loadImports(setup), SOLO);
}

export const closeTo = (values, digits = 9) =>
  values.map((value) =>
    Array.isArray(value) ? closeTo(value, digits) : expect.closeTo(value, digits),
  );

/** The ways that people save the same text. */
export const SAVED_FORMS = {
  'with a byte-order mark': (text) => Buffer.from(`\uFEFF${text}`),
  'in UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'in Windows-1252, with CRLF': (text) => Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1'),
  'with old Mac line ends': (text) => text.replaceAll('\n', '\r'),
  'with blank lines': (text) => text.replaceAll('\n', '\n \n'),
};
