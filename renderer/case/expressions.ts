// Reads and rewrites the expressions in a case's plain data.
import { isMapping, valueAt } from '../../solver/case/editing/edit-yaml.ts';
import { type Token, tokenize } from '../../solver/expression/tokens.ts';
import { mappingAt } from './plain-values.ts';

/** The keys whose values are words. Any other text in a case is an expression. */
const WORD_KEYS = new Set(
  `title description name type file on model gas walls jump fields periodic limiter precision
   keep axis unit units crs variable columns parts inside positive dataType byteOrder
   equation constituent`.split(/\s+/),
);

/** The maps whose keys the user chooses, so that any word may be one. */
const NAMED_ENTRIES = new Set([
  'parameters',
  'boundaries',
  'scalars',
  'tables',
  'initial',
  'exact',
]);

function mapExpressions(data: unknown, change: (text: string) => string, parent = ''): unknown {
  if (typeof data === 'string') return change(data);
  if (Array.isArray(data)) return data.map((item) => mapExpressions(item, change));
  if (!isMapping(data)) return data;
  const entries = Object.entries(data).map(([name, value]) => {
    const isWords = WORD_KEYS.has(name) && !NAMED_ENTRIES.has(parent) && !isMapping(value);
    return [name, isWords ? value : mapExpressions(value, change, name)];
  });
  return Object.fromEntries(entries);
}

/** The names in an expression. A unit is none, and a text that cannot be read has none. */
function nameTokens(text: string): Token[] {
  try {
    return tokenize(text, () => 1).filter(({ kind }) => kind === 'name');
  } catch {
    return [];
  }
}

/** The names that the expressions in some data use. */
export function namesUsedIn(data: unknown): Set<string> {
  const names = new Set<string>();
  mapExpressions(data, (text) => {
    for (const token of nameTokens(text)) names.add(token.text);
    return text;
  });
  return names;
}

/** The case's parameters that `part` depends on, directly or through others. */
export function parametersUsedIn(part: unknown, data: unknown): string[] {
  const parameters = mappingAt(data, ['parameters']);
  const names = namesUsedIn(part);
  for (const name of names) {
    for (const used of namesUsedIn(valueAt(parameters, [name]))) names.add(used);
  }
  return Object.keys(parameters).filter((name) => names.has(name));
}

export const withNameReplaced = (data: unknown, from: string, to: string): unknown =>
  mapExpressions(data, (text) =>
    nameTokens(text)
      .filter((token) => token.text === from)
      .reduceRight(
        (edited, { offset }) => edited.slice(0, offset) + to + edited.slice(offset + from.length),
        text,
      ),
  );
