// What the expressions in a case's plain data come to, so that the window can say so beside them.
import { contextOf } from '../../solver/case/context.ts';
import { valueAt } from '../../solver/case/editing/edit-yaml.ts';
import { parseExpression } from '../../solver/expression/parse.ts';
import { namesUsedIn, parametersUsedIn } from './expressions.ts';
import { namesAt } from './plain-values.ts';

const NO_SOURCE = { file: '', folder: '', text: '', lines: new Map() };

/** The window does not read the files of tables, so it cannot know their values. */
function usesTable(data: unknown, text: string): boolean {
  const parameters = parametersUsedIn(text, data).map((name) =>
    valueAt(data, ['parameters', name]),
  );
  const names = namesUsedIn([text, ...parameters]);
  return namesAt(data, ['tables']).some((name) => names.has(name));
}

/** A value in SI, unless it varies or is faulty. */
export function constantOf(data: unknown, value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  if (typeof value !== 'string' || usesTable(data, value)) return undefined;
  try {
    const parsed = parseExpression(value, contextOf({ source: NO_SOURCE, data }).scope);
    return parsed.kind === 'constant' && Number.isFinite(parsed.value) ? parsed.value : undefined;
  } catch {
    return undefined;
  }
}
