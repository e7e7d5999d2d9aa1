import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { InputError, messageOf } from '../common/errors.ts';
import { type CaseSource, formatKey, type KeyPath } from './source.ts';

const MOST_ALIASES = 100;
const YAML_OPTIONS = { merge: true, prettyErrors: false };

/** A case file as YAML, before the schema has seen it. */
export interface CaseDocument {
  readonly source: CaseSource;
  readonly data: unknown;
}

export interface CaseOrigin {
  readonly file: string;
  readonly folder: string;
  /** Overrides of the form `time.end=2`. */
  readonly overrides?: readonly string[];
  /** Gives the text of a table's file. Without it, each table stands for the constant 1. */
  readonly readText?: (path: string) => string;
}

const YAML_ADVICE: Record<string, string> = {
  BLOCK_AS_IMPLICIT_KEY: ' Put quotes round an expression that holds a colon.',
  TAB_AS_INDENT: ' Indent with spaces.',
  TAG_RESOLVE_FAILED: ' Put quotes round an expression that starts with "!".',
};

/** Text that is pasted from a web page or a document has no-break spaces. */
const withPlainSpaces = (text: string): string => text.replaceAll('\u00a0', ' ');

/** YAML forbids tabs in indentation. Where a file indents with tabs alone, the meaning is clear. */
export function expandIndentingTabs(text: string): string {
  if (/^\t* +[^\s#]/m.test(text)) return text;
  return text.replaceAll(/^\t+/gm, (tabs) => '  '.repeat(tabs.length));
}

function keyLines(document: Document, counter: LineCounter): Map<string, number> {
  const lines = new Map<string, number>();
  const record = (path: KeyPath, marker: unknown, value: unknown): void => {
    if (isNode(marker) && marker.range) {
      lines.set(formatKey(path), counter.linePos(marker.range[0]).line);
    }
    if (isSeq(value)) value.items.forEach((item, index) => record([...path, index], item, item));
    if (!isMap(value)) return;
    for (const pair of value.items) {
      if (isScalar(pair.key)) record([...path, String(pair.key.value)], pair.key, pair.value);
    }
  };
  record([], document.contents, document.contents);
  return lines;
}

/** Applies `key=value` to the document and returns the key. */
function applyOverride(document: Document, override: string): string {
  const refuse = (cause: string): InputError =>
    new InputError({ file: `--set ${override}`, cause });
  const match = /^([^=]+)=(.*)$/s.exec(override);
  if (!match) throw refuse('write it as key=value, such as time.end=2');
  const parts = match[1].trim().match(/[^.[\]]+/g) ?? [];
  const path = parts.map((part) => (/^\d+$/.test(part) ? Number(part) : part));
  // An expression needs no quotes here, even where YAML would read its colon as a key's.
  const value = parseDocument(match[2], YAML_OPTIONS);
  const isText = value.errors.length > 0 || (isMap(value.contents) && !value.contents.flow);
  try {
    document.setIn(path, document.createNode(isText ? match[2] : value.toJS()));
  } catch {
    throw refuse(`the case has no place for ${formatKey(path)}`);
  }
  return formatKey(path);
}

function markOverridden(lines: Map<string, number>, overridden: string): void {
  for (const key of lines.keys()) {
    if (key.startsWith(`${overridden}.`) || key.startsWith(`${overridden}[`)) lines.delete(key);
  }
  lines.set(overridden, 0);
}

export function readDocument(text: string, origin: CaseOrigin): CaseDocument {
  const { file, folder, overrides = [] } = origin;
  const lineCounter = new LineCounter();
  const document: Document = parseDocument(expandIndentingTabs(withPlainSpaces(text)), {
    ...YAML_OPTIONS,
    lineCounter,
  });
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const cause = `this is not valid YAML. ${fault.message}.${YAML_ADVICE[fault.code] ?? ''}`;
    throw new InputError({ file, line: lineCounter.linePos(fault.pos[0]).line, cause });
  }
  if (!isMap(document.contents)) {
    const cause = 'this is not a case. A case is a YAML file of keys that starts with "kerf: 1".';
    throw new InputError({ file, line: 1, cause });
  }
  const lines = keyLines(document, lineCounter);
  for (const override of overrides) markOverridden(lines, applyOverride(document, override));
  try {
    const data: unknown = document.toJS({ maxAliasCount: MOST_ALIASES });
    JSON.stringify(data); // throws on an alias that contains itself
    const fullText = overrides.length > 0 ? document.toString({ lineWidth: 0 }) : text;
    return { source: { file, folder, text: fullText, lines }, data };
  } catch (error) {
    const [reason] = messageOf(error).split('\n');
    throw new InputError({ file, line: 1, cause: `its aliases cannot be expanded. ${reason}` });
  }
}
