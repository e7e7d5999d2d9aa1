/** Rows as text, in columns that line up. */
export function formatTable(rows: readonly (readonly string[])[]): string {
  const width = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const format = (row: readonly string[]): string =>
    row.map((entry, column) => entry.padEnd(width(column))).join('   ');
  return rows.map((row) => format(row).trimEnd()).join('\n');
}
