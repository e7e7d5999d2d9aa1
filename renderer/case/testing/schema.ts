// Keys as patterns, such as `geometry.solid.*(sphere).radius`, to compare forms with the schema.
import { contextOf } from '../../../solver/case/context.ts';
import { valueAt } from '../../../solver/case/editing/edit-yaml.ts';
import { caseOfKeys } from '../../../solver/case/parse-case.ts';
import { caseSchema } from '../../../solver/case/schema/case.ts';

/** What the schema finds wrong with a case's data. */
export function faultsOf(data) {
  try {
    caseOfKeys(data);
    return '';
  } catch (error) {
    return error.message;
  }
}

const NAMED_BY_USER = ['parameters', 'tables', 'boundaries', 'scalars'];

/** Shapes have one form wherever they are, so only those of `geometry.solid` are compared. */
const asSolid = (pattern) =>
  pattern.replace(
    /^(geometry\.fluid\.\*|.*\.of\.\*|refinement\.where\.\*\.region)/,
    'geometry.solid.*',
  );

export function patternOf(data, key) {
  const parts = key.map((part, depth) => {
    const name = typeof part === 'number' || NAMED_BY_USER.includes(key[depth - 1]) ? '*' : part;
    const value = valueAt(data, key.slice(0, depth + 1));
    const kind = depth < key.length - 1 && (value?.type ?? value?.model);
    return kind ? `${name}(${kind})` : name;
  });
  return asSolid(parts.join('.')).replace(/points\.\*$/, 'points');
}

function patternsIn(schema, path) {
  const { def } = schema._zod;
  const inner = def.innerType ?? def.in;
  if (inner) return patternsIn(inner, path);
  if (def.type === 'lazy') return [];
  if (def.type === 'record') return patternsIn(def.valueType, `${path}.*`);
  if (def.type === 'array') {
    const patterns = patternsIn(def.element, `${path}.*`);
    return patterns.includes(`${path}.*`) ? [path] : patterns;
  }
  if (def.type === 'object') {
    return Object.entries(def.shape).flatMap(([name, entry]) =>
      patternsIn(entry, `${path}.${name}`),
    );
  }
  if (def.type !== 'union') return [path];
  return def.options.flatMap((option) => {
    const kinds = def.discriminator && [...option._zod.propValues[def.discriminator]];
    return kinds
      ? kinds.flatMap((kind) => patternsIn(option, `${path}(${kind})`))
      : patternsIn(option, path);
  });
}

/** Every key that a case of this one's model, dimension and scalars may have. */
export function schemaPatterns(data) {
  const context = contextOf({ source: { file: '', folder: '', text: '', lines: new Map() }, data });
  const patterns = patternsIn(caseSchema(context), '').map((pattern) => asSolid(pattern.slice(1)));
  const isOwn = (pattern) =>
    !pattern.startsWith('physics') || pattern.includes(`(${context.model})`);
  return [...new Set(patterns)].filter(isOwn);
}
