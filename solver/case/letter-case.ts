import type { z } from 'zod';
import { valueAt } from './editing/edit-yaml.ts';

function choicesOf(issue: z.core.$ZodIssue): readonly unknown[] {
  if (issue.code === 'invalid_value') return issue.values;
  const options: unknown = issue.code === 'invalid_union' && Reflect.get(issue, 'options');
  return Array.isArray(options) ? options : [];
}

/** Corrects choices such as `Sphere` or `MM` in place, and says whether there were any. */
export function correctLetterCase(data: unknown, error: z.ZodError): boolean {
  const corrections = error.issues.filter((issue) => {
    const given = valueAt(data, issue.path);
    const isMeant = (choice: unknown): boolean =>
      typeof given === 'string' &&
      choice !== given &&
      String(choice).toLowerCase() === given.toLowerCase();
    const meant = choicesOf(issue).find(isMeant);
    const holder = valueAt(data, issue.path.slice(0, -1));
    return meant !== undefined && Reflect.set(Object(holder), issue.path.at(-1) ?? '', meant);
  });
  return corrections.length > 0;
}
