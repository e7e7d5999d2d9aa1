// The case's schema as editors read it. It holds the keys and the kinds of their values. Limits,
// expressions and the rules between keys are left to Kerf itself.
import { z } from 'zod';
import { caseSchema } from '../schema/case.ts';
import { MODEL_NAMES, type ModelName } from '../schema/fields.ts';
import { type Describe, describeKey } from './meanings.ts';
import { areSame, innerNodes, isNode, keysOf, type Node, variantNames } from './nodes.ts';

/** Stands for whichever scalars a case declares. */
const ANY_SCALAR = 'SCALAR';

type Converted = Parameters<NonNullable<z.core.ToJSONSchemaParams['override']>>[0];

/** zod leaves these out wherever a value is transformed, as every number is. */
function addChoicesAndDefaults({ zodSchema: schema, jsonSchema: node }: Converted): void {
  if (schema instanceof z.ZodPipe && schema.out instanceof z.ZodEnum) {
    node.enum = schema.out.options;
  }
  if (schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) {
    const value = schema.def.defaultValue;
    if (typeof value === 'object') delete node.default;
    else node.default = value;
  }
}

function admitScalars(node: Node): void {
  if (node.properties?.[ANY_SCALAR]) {
    node.additionalProperties = node.properties[ANY_SCALAR];
    delete node.properties[ANY_SCALAR];
  }
  if (node.enum?.includes(ANY_SCALAR)) {
    node.anyOf = [{ enum: node.enum.filter((name) => name !== ANY_SCALAR) }, { type: 'string' }];
    delete node.enum;
  }
}

/** Describes a node's keys, and those within them. `path` is as in `meanings.yaml`. */
function finish(node: Node, path: string, describe: Describe): void {
  // Shapes are all that nests without end, and they are the same wherever they stand.
  if (node.$ref) node.$ref = '#/definitions/shape';
  // A scalar is declared by its name alone.
  if (path.endsWith('.scalars') && node.properties) node.type = ['object', 'null'];
  for (const [key, value] of keysOf(node)) {
    const keyPath = path ? `${path}.${key}` : key;
    value.description = describe(keyPath);
    finish(value, keyPath, describe);
  }
  for (const variant of node.oneOf ?? []) {
    const variantPath = `${path}(${variantNames(variant)[0]})`;
    variant.description = describe(variantPath);
    finish(variant, variantPath, describe);
  }
  for (const inner of innerNodes(node)) finish(inner, path, describe);
  admitScalars(node);
}

/** The schema of one model's cases, in which `definitions.shape` is that of a shape. */
export function modelJsonSchema(model: ModelName, describe = describeKey(model)): Node {
  const schema = caseSchema({ model, dimension: 3, scalars: [ANY_SCALAR], scope: {} });
  const options = { io: 'input', target: 'draft-7', override: addChoicesAndDefaults } as const;
  // Going through text parts the nodes that several keys share.
  const { definitions, ...root } = JSON.parse(JSON.stringify(z.toJSONSchema(schema, options)));
  const [shape] = Object.values(definitions).filter(isNode);
  finish(root, '', describe);
  finish(shape, 'shape', describe);
  return { ...root, definitions: { shape } };
}

const namesModel = (model: ModelName): Node => ({
  required: ['physics'],
  properties: {
    physics: { type: 'object', required: ['model'], properties: { model: { const: model } } },
  },
});

/** Sections that differ between the models follow `physics.model`. */
export function caseJsonSchema(): Node {
  const schemas = MODEL_NAMES.map((model) => modelJsonSchema(model));
  const isShared = (key: string): boolean =>
    areSame(schemas.map(({ properties }) => properties?.[key]));
  const sections = keysOf(schemas[0]).map(([key, node]) => [
    key,
    isShared(key) ? node : { description: describeKey()(key) },
  ]);
  return {
    title: 'Kerf case',
    ...schemas[0],
    properties: Object.fromEntries(sections),
    allOf: MODEL_NAMES.map((model, index) => ({
      if: namesModel(model),
      // oxlint-disable-next-line unicorn/no-thenable -- It is JSON Schema's word.
      then: {
        properties: Object.fromEntries(keysOf(schemas[index]).filter(([key]) => !isShared(key))),
      },
    })),
  };
}
