// The manual's page of keys, from the JSON Schema.
import { MODEL_NAMES } from '../schema/fields.ts';
import { modelJsonSchema } from './json-schema.ts';
import { describeKey } from './meanings.ts';
import { areSame, choosingKey, innerNodes, isNode, keysOf } from './nodes.ts';
import { type Node, variantNames } from './nodes.ts';

const PREFACE = `<!-- Made by "npm run reference" from the schema and solver/case/reference/meanings.yaml. -->

# The keys of a case

[The case file](case-file.md) gives the rules for all keys. A key in **bold** is needed wherever the
map that holds it is given. A *value* is a number in SI or an expression, and a *name* is any text.
A point or a vector is a list with a value for each axis. Keys under a list belong to each of its entries.`;

/** These have a table for each model. */
const BY_MODEL = ['initial', 'boundaries'];

const code = (value: unknown): string => `\`${String(value)}\``;
const row = (...cells: string[]): string =>
  `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;

const isByName = (node: Node): boolean => node.propertyNames !== undefined;

/** The forms that a value may take, in words. */
function formsOf(node: Node): string[] {
  if (node.$ref) return ['shape'];
  if (node.const !== undefined || node.enum) return (node.enum ?? [node.const]).map(code);
  if (node.anyOf ?? node.allOf) return innerNodes(node).flatMap(formsOf);
  if (isByName(node)) return ['map by name'];
  if (node.properties ?? node.oneOf) return ['map'];
  if (node.type === 'array') return [node.maxItems ? `list of ${node.maxItems}` : 'list'];
  if (node.type === 'boolean') return [code(true), code(false)];
  if (Array.isArray(node.type)) return [node.type[0] === 'number' ? 'value' : 'name'];
  return node.type === 'string' ? ['text'] : [];
}

/** The entries that a list may choose from. */
const choicesIn = ({ items }: Node): string[] =>
  isNode(items) && items.enum ? formsOf(items) : [];

/** A key's row, from what each model makes of it. */
function keyRow(label: string, nodes: readonly Node[]): string {
  const [{ default: byDefault, description = '' }] = nodes;
  const [forms, choices] = [formsOf, choicesIn].map((words) =>
    [...new Set(nodes.flatMap(words))].join(', '),
  );
  const takes = choices ? `${forms} of ${choices}` : forms;
  return row(label, takes, byDefault === undefined ? '' : code(byDefault), description);
}

const valuesOf = (nodes: readonly Node[], key: string): Node[] =>
  nodes.map(({ properties }) => properties?.[key]).filter(isNode);

const labelOf = (holders: readonly Node[], key: string, prefix: string): string =>
  holders.some(({ required }) => required?.includes(key))
    ? `**${code(prefix + key)}**`
    : code(prefix + key);

function keyRows(nodes: readonly Node[], prefix: string, isListed = (_key: string) => true) {
  const keys = new Set(nodes.flatMap(keysOf).map(([key]) => key));
  return [...keys].filter(isListed).flatMap((key) => {
    const values = valuesOf(nodes, key);
    const inside = `${prefix}${key}.${isByName(values[0]) ? 'NAME.' : ''}`;
    return [keyRow(labelOf(nodes, key, prefix), values), ...rowsOf(values, inside)];
  });
}

/** The keys that all the variants share come first. */
function variantRows(variants: readonly Node[]): string[] {
  const chooser = choosingKey(variants[0]);
  const isShared = (key: string): boolean =>
    areSame(variants.map(({ properties }) => properties?.[key]));
  return [
    ...keyRows(variants.slice(0, 1), '', isShared),
    ...variants.flatMap((variant) => [
      row(
        `*${chooser}: ${variantNames(variant).join(', ')}*`,
        '',
        '',
        `*${variant.description ?? ''}*`,
      ),
      ...keyRows([variant], '', (key) => key !== chooser && !isShared(key)),
      ...scalarRows(variant),
    ]),
  ];
}

function scalarRows({ properties, additionalProperties: scalar }: Node): string[] {
  return properties && isNode(scalar) ? [keyRow("A scalar's name", [scalar])] : [];
}

function rowsOf(nodes: readonly Node[], prefix: string): string[] {
  if (nodes.length === 0) return [];
  if (nodes[0].oneOf) return variantRows(nodes[0].oneOf);
  const scalars = new Set(nodes.flatMap(scalarRows));
  return [...keyRows(nodes, prefix), ...scalars, ...rowsOf(nodes.flatMap(innerNodes), prefix)];
}

const table = (rows: readonly string[]): string =>
  [row('Key', 'Takes', 'Default', 'Meaning'), row('---', '---', '---', '---'), ...rows].join('\n');

/** Models that have the same table share it. */
function modelTables(key: string, nodes: readonly Node[]): string[] {
  const byTable = Map.groupBy(MODEL_NAMES, (_model, index) => table(rowsOf([nodes[index]], '')));
  return [...byTable].flatMap(([text, models]) => [`### ${key}: ${models.join(' and ')}`, text]);
}

function section(key: string, nodes: readonly Node[]): string[] {
  const tables = BY_MODEL.includes(key) ? modelTables(key, nodes) : [table(rowsOf(nodes, ''))];
  return [`## ${key}`, `${describeKey()(key)}.`, ...tables];
}

export function referencePage(): string {
  const schemas = MODEL_NAMES.map((model) => modelJsonSchema(model));
  const hasKeys = (key: string): boolean => rowsOf(valuesOf(schemas, key), '').length > 0;
  const sections = keysOf(schemas[0])
    .map(([key]) => key)
    .filter(hasKeys);
  const shapes = Object.values(Object(schemas[0].definitions)).filter(isNode);
  const parts = [
    PREFACE,
    table(keyRows(schemas, '', (key) => !hasKeys(key))),
    ...sections.flatMap((key) => section(key, valuesOf(schemas, key))),
    ...section('shape', shapes),
  ];
  return `${parts.join('\n\n')}\n`;
}
