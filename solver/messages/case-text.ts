import { z } from 'zod';
import type { Case } from '../case/schema/case.ts';

export const pathSchema = z
  .string()
  .min(1)
  .refine((path) => !path.includes('\0'));

/** A case as the window holds it, saved or not. Paths in the text are relative to `folder`. */
export const caseTextSchema = z.object({ text: z.string(), file: pathSchema, folder: pathSchema });

export type CaseText = z.output<typeof caseTextSchema>;

/** Two cases with the same key have the same mesh. */
export function meshKey(setup: Case): string {
  const { domain, geometry, refinement, tables, numerics, source } = setup;
  return JSON.stringify([source.folder, domain, geometry, refinement, tables, numerics.order]);
}
