import type { z } from 'zod';
import { valueAt } from './editing/edit-yaml.ts';
import { MODEL_NAMES, type ModelName, ownFieldNames } from './schema/fields.ts';
import { modelSchemas } from './schema/physics.ts';
import type { PhysicsContext } from './schema/values.ts';
import type { KeyPath } from './source.ts';

/** Whether a schema knows all of these keys and their `type`, whatever it makes of the values. */
function knows(schema: z.ZodType, keys: object): boolean {
  const isUnknown = ({ code, path }: z.core.$ZodIssue): boolean =>
    (code === 'unrecognized_keys' && path.length === 0) || path[0] === 'type';
  return !schema.safeParse(keys).error?.issues.some(isUnknown);
}

function hasKey(context: PhysicsContext, data: unknown, path: KeyPath): boolean {
  const { physics, initial, boundary } = modelSchemas(context)[context.model];
  const key = String(path.at(-1));
  if (path[0] === 'boundaries' && path.length === 3) {
    return knows(boundary, { [key]: 1, type: valueAt(data, [...path.slice(0, 2), 'type']) });
  }
  if (path.length !== 2) return false;
  if (path[0] === 'exact') return ownFieldNames(context).includes(key);
  if (path[0] === 'physics') return knows(physics, { [key]: 1 });
  return path[0] === 'initial' && knows(initial, { [key]: 1 });
}

/** If a key or a boundary's type belongs to other models than the case's, a sentence that says so. */
export function otherModelsNote(
  context: PhysicsContext,
  data: unknown,
  path: KeyPath,
): string | undefined {
  const has = (model: ModelName): boolean => hasKey({ ...context, model }, data, path);
  const owners = MODEL_NAMES.filter(has);
  if (owners.length === 0 || owners.includes(context.model)) return undefined;
  const subject = path.at(-1) === 'type' ? JSON.stringify(valueAt(data, path)) : 'this key';
  const models = `${new Intl.ListFormat('en-GB').format(owners)} model${owners.length > 1 ? 's' : ''}`;
  return `${subject} belongs to the ${models}, and this case is ${context.model}.`;
}
