import { z } from 'zod';
import { keys, name } from './values.ts';

/** Each table is a function of one value: the first of its two columns gives the second. */
export const tableKeys = keys({
  file: z.string().min(1, 'name a file'),
  columns: z.tuple([name, name]).optional(),
  units: z.tuple([name, name]).optional(),
});

export const tablesSchema = z.record(z.string(), tableKeys).default({});

export type TableKeys = z.output<typeof tableKeys>;
