import type { z } from 'zod';

/** A JSON Schema, or a part of one. */
export type Node = z.core.JSONSchema.JSONSchema;

export const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const keysOf = (node: Node): [string, Node][] =>
  Object.entries(node.properties ?? {}).flatMap(([key, value]) =>
    isNode(value) ? [[key, value] as const] : [],
  );

/** What a value may be instead, and what a list or a map of names holds. */
export const innerNodes = (node: Node): Node[] =>
  [node.anyOf, node.allOf, node.items, node.additionalProperties].flat().filter(isNode);

/** The key that tells the variants of a `oneOf` apart. */
export const choosingKey = (variant: Node): string =>
  variant.properties?.model ? 'model' : 'type';

/** The values of that key which choose this variant. */
export function variantNames(variant: Node): string[] {
  const choice = variant.properties?.[choosingKey(variant)];
  return isNode(choice) ? (choice.enum ?? [choice.const]).map(String) : [];
}

export const areSame = (nodes: readonly unknown[]): boolean =>
  new Set(nodes.map((node) => JSON.stringify(node))).size === 1;
