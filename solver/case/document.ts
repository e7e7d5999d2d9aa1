import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { InputError, messageOf } from '../common/errors.ts';
import { caseError, type CaseSource, formatKey, type KeyPath } from './source.ts';

const MOST_ALIASES = 100;
/** A shape within a shape takes two levels: the list `of`, and its own keys. */
const MOST_NESTING = 200;
const TOO_DEEP = `lists and keys nest more than ${MOST_NESTING} deep here, as about ${MOST_NESTING / 2} shapes within shapes do. One union can hold any number of shapes.`;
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

/** The first keys on the way to a value that lies too deep, if there is one. */
function overNested(data: unknown, depth = 0): KeyPath | undefined {
  if (typeof data !== 'object' || data === null) return undefined;
  if (depth === MOST_NESTING) return [];
  for (const [key, value] of Object.entries(data)) {
    const rest = overNested(value, depth + 1);
    if (rest) return [Array.isArray(data) ? Number(key) : key, ...rest.slice(0, 2)];
  }
  return undefined;
}

function dataOf(document: Document, file: string): unknown {
  try {
    const data: unknown = document.toJS({ maxAliasCount: MOST_ALIASES });
    JSON.stringify(data); // throws on an alias that contains itself
    return data;
  } catch (error) {
    const [reason] = messageOf(error).split('\n');
    const cause =
      error instanceof RangeError ? TOO_DEEP : `its aliases cannot be expanded. ${reason}`;
    throw new InputError({ file, line: 1, cause });
  }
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
    const invalid = `this is not valid YAML. ${fault.message}.${YAML_ADVICE[fault.code] ?? ''}`;
    const cause = fault.code === 'RESOURCE_EXHAUSTION' ? TOO_DEEP : invalid;
    throw new InputError({ file, line: lineCounter.linePos(fault.pos[0]).line, cause });
  }
  if (!isMap(document.contents)) {
    const cause = 'this is not a case. A case is a YAML file of keys that starts with "kerf: 1".';
    throw new InputError({ file, line: 1, cause });
  }
  const lines = keyLines(document, lineCounter);
  for (const override of overrides) markOverridden(lines, applyOverride(document, override));
  const data = dataOf(document, file);
  const deep = overNested(data);
  if (deep) throw caseError({ file, folder, text, lines }, deep, TOO_DEEP);
  const fullText = overrides.length > 0 ? document.toString({ lineWidth: 0 }) : text;
  return { source: { file, folder, text: fullText, lines }, data };
}
