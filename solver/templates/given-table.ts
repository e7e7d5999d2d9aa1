// The tables that a template's user names. They are read before the case exists.
import { readTableText } from '../case/load-case.ts';
import { readTable } from '../case/read-table.ts';
import { type TableKeys, tableKeys } from '../case/schema/tables.ts';
import type { Table } from '../expression/syntax.ts';

/** For a group of options that may name a table. */
export const TABLE_OPTIONS = tableKeys.partial().shape;

export function givenTable(keys: TableKeys, folder: string): Table {
  return readTable(keys, readTableText(keys.file, folder), () => NaN);
}

export function tableKeysIn({ file, columns, units }: Partial<TableKeys>): TableKeys | undefined {
  return file ? { file, ...(columns && { columns }), ...(units && { units }) } : undefined;
}
